import { countLineBreaks, type Dialect } from './csv-split.js';

const LINE_END = /[\r\n]/g;

/** One record, as {@link readIrregularRecord} read it. */
interface IrregularRecord {
  readonly cells: string[];
  /** The offset of its line end, or of the point at which it turned out to be unreadable. */
  readonly end: number;
  /** How many line breaks its cells hold. */
  readonly breaks: number;
  /** Why it cannot be read, if so. It completes a sentence that begins "Line 3". */
  readonly fault: string | undefined;
}

/** The offset after the line end at `at`. */
export const afterLineEnd = (text: string, at: number) => at + (text.startsWith('\r\n', at) ? 2 : 1);

/** The offset of the next CR or LF, or the text's length if there is none. */
export function endOfLine(text: string, from: number): number {
  LINE_END.lastIndex = from;
  return LINE_END.exec(text)?.index ?? text.length;
}

/**
 * Reads one record of the kinds that papaparse gets wrong: with another line end than the rest, with spaces around its
 * quotes, or with a stray quote.
 */
export function readIrregularRecord(
  text: string,
  start: number,
  { delimiter, quotechar, skipsInitialSpace }: Dialect,
): IrregularRecord {
  const cellEnd = cellEndFor(delimiter);
  const cells: string[] = [];
  let breaks = 0;
  for (let at = start; ; at += delimiter.length) {
    let opening = at;
    while (text[opening] === ' ' && delimiter !== ' ') opening++;

    const isQuoted = text[opening] === quotechar;
    let quoted = '';
    if (isQuoted) {
      const closing = closingQuote(text, opening, quotechar);
      if (closing < 0) return { cells, end: text.length, breaks, fault: 'has a quote that is never closed' };
      quoted = text.slice(opening + 1, closing).replaceAll(quotechar + quotechar, quotechar);
      at = closing + 1;
    }

    cellEnd.lastIndex = at;
    const end = cellEnd.exec(text)?.index ?? text.length;
    const unquoted = text.slice(at, end);
    const quotedBreaks = countLineBreaks(quoted);
    if (!isQuoted) {
      cells.push(skipsInitialSpace ? text.slice(opening, end) : unquoted);
    } else if (unquoted.trim() === '') {
      cells.push(quoted);
    } else if (quotedBreaks > 0) {
      return { cells, end, breaks, fault: 'has a quote that is not closed where its cell ends' };
    } else {
      // Text follows the closing quote, as in `"Weird Al" Yankovic`, so the quotes are part of the text.
      cells.push(text.slice(opening, end));
    }

    breaks += quotedBreaks;
    at = end;
    if (!text.startsWith(delimiter, at)) return { cells, end, breaks, fault: undefined };
  }
}

function closingQuote(text: string, opening: number, quotechar: string): number {
  let at = text.indexOf(quotechar, opening + 1);
  while (at >= 0 && text[at + 1] === quotechar) at = text.indexOf(quotechar, at + 2);
  return at;
}

let lastCellEnd: { delimiter: string; pattern: RegExp } | undefined;

/** A pattern for a delimiter or a line end. The last one is cached, as it is needed for each record. */
function cellEndFor(delimiter: string): RegExp {
  if (lastCellEnd?.delimiter !== delimiter) {
    lastCellEnd = { delimiter, pattern: new RegExp(`${delimiter.replace(/\W/g, '\\$&')}|[\\r\\n]`, 'g') };
  }
  return lastCellEnd.pattern;
}
