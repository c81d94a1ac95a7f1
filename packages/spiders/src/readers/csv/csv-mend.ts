import { countLineBreaks, type Dialect } from './csv-split.js';

const LINE_END = /[\r\n]/g;

export const afterLineEnd = (text: string, at: number) => at + (text.startsWith('\r\n', at) ? 2 : 1);

export function endOfLine(text: string, from: number): number {
  LINE_END.lastIndex = from;
  return LINE_END.exec(text)?.index ?? text.length;
}

/**
 * Reads one record of the kinds that papaparse gets wrong: with another line end than the rest, with spaces around its
 * quotes, or with a stray quote.
 */
export function mendRecord(text: string, start: number, { delimiter, quotechar, isSpaced }: Dialect) {
  const cellEnd = cellEndFor(delimiter);
  const cells: string[] = [];
  let breaks = 0;
  for (let at = start; ; at += delimiter.length) {
    let opening = at;
    while (text[opening] === ' ' && delimiter !== ' ') opening++;

    let quoted = '';
    if (text[opening] === quotechar) {
      const closing = closingQuote(text, opening, quotechar);
      if (closing < 0) return { cells, end: text.length, breaks, fault: 'has a quote that is never closed' };
      quoted = text.slice(opening + 1, closing).replaceAll(quotechar + quotechar, quotechar);
      at = closing + 1;
    }

    cellEnd.lastIndex = at;
    const end = cellEnd.exec(text)?.index ?? text.length;
    const rest = text.slice(at, end);
    const inner = countLineBreaks(quoted);
    if (at <= opening) cells.push(isSpaced ? text.slice(opening, end) : rest);
    else if (rest.trim() === '') cells.push(quoted);
    else if (inner > 0) return { cells, end, breaks, fault: 'has a quote that is not closed where its cell ends' };
    // As in `"Weird Al" Yankovic`: the quotes are part of the text.
    else cells.push(text.slice(opening, end));

    breaks += inner;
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

function cellEndFor(delimiter: string): RegExp {
  if (lastCellEnd?.delimiter !== delimiter) {
    lastCellEnd = { delimiter, pattern: new RegExp(`${delimiter.replace(/\W/g, '\\$&')}|[\\r\\n]`, 'g') };
  }
  return lastCellEnd.pattern;
}
