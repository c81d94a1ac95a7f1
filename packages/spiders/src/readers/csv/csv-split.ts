import { createRequire } from 'node:module';
import type Papa from 'papaparse';

const require = createRequire(import.meta.url);

/** How a file separates, quotes and escapes its cells. */
export interface Dialect {
  readonly delimiter: string;
  /** Empty if cells are never quoted. */
  readonly quotechar: string;
  /** It makes the next character plain text. Empty if there is none. */
  readonly escapechar?: string;
  /** Whether spaces after a delimiter belong to it rather than to the cell. */
  readonly skipsInitialSpace?: boolean;
}

export type Newline = '\r\n' | '\n' | '\r';

interface RegularRow {
  readonly cells: string[];
  /** How much text it takes, with its line end. */
  readonly length: number;
  /** How many line breaks its cells hold. */
  readonly breaks: number;
}

const LINE_BREAKS = /\r\n?|\n/g;

let papa: typeof Papa | undefined;

export function countLineBreaks(text: string): number {
  return text.includes('\n') || text.includes('\r') ? (text.match(LINE_BREAKS)?.length ?? 0) : 0;
}

/** Splits a text with papaparse, and returns its rows up to the first one that is incomplete or was misread. */
export function splitRegularRows(text: string, dialect: Dialect, newline: Newline): RegularRow[] {
  papa ??= require('papaparse') as typeof Papa;
  const { delimiter, quotechar } = dialect;
  // papaparse would replace these delimiters with a guess of its own, and would drop a leading byte order mark.
  if (papa.BAD_DELIMITERS.includes(delimiter) || text.startsWith('\uFEFF')) return [];
  const quoting = quotechar === '' ? { fastMode: true } : { quoteChar: quotechar, escapeChar: quotechar };
  const { data, errors } = papa.parse<string[]>(text, { delimiter, newline, ...quoting });

  const rows: RegularRow[] = [];
  const lineEnds = new LineEnds(text);
  let start = 0;
  for (const cells of data.slice(0, errors[0]?.row)) {
    const row = checkRow(text, start, cells, dialect, newline, lineEnds);
    if (row === undefined) break;
    rows.push(row);
    start += row.length;
  }
  return rows;
}

/**
 * papaparse reports a stray quote, but not two other faults: it joins rows where line ends are mixed, and it splits a
 * quoted cell that has a space before it. So each cell is checked against its position in the text.
 */
function checkRow(
  text: string,
  start: number,
  cells: string[],
  dialect: Dialect,
  newline: Newline,
  lineEnds: LineEnds,
): RegularRow | undefined {
  const { delimiter, quotechar, skipsInitialSpace } = dialect;
  const lineEnd = lineEnds.after(start);
  let at = start;
  let breaks = 0;
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    const first = text[at];
    const isQuoted = first === quotechar;
    at += isQuoted ? quotedLength(cell, quotechar) : cell.length;
    if (at > lineEnd) {
      const inner = countLineBreaks(cell);
      if (inner > 0 && !isQuoted) return undefined;
      breaks += inner;
    }
    if (first === ' ' && !isQuoted) {
      const trimmed = cell.replace(/^ +/, '');
      if (trimmed[0] === quotechar) return undefined;
      if (skipsInitialSpace) cells[index] = trimmed;
    }
    const isLast = index === cells.length - 1;
    const separator = isLast ? newline : delimiter;
    // papaparse allows spaces after a closing quote, and the text may end within a row.
    if ((isQuoted || isLast) && !text.startsWith(separator, at)) return undefined;
    at += separator.length;
  }
  // A CR may be the first half of a CRLF, which papaparse would have split.
  const mayBeCrLf = newline === '\r' && (at === text.length || text[at] === '\n');
  return mayBeCrLf ? undefined : { cells, length: at - start, breaks };
}

/** The length of a cell as the file has it: in quotes, with each quote inside it doubled. */
function quotedLength(cell: string, quotechar: string): number {
  let length = cell.length + 2;
  for (let at = cell.indexOf(quotechar); at >= 0; at = cell.indexOf(quotechar, at + 1)) length++;
  return length;
}

/** Finds line ends, going forward through a text. `indexOf` is many times quicker than a pattern for CR or LF. */
class LineEnds {
  readonly #text: string;
  #cr = -1;
  #lf = -1;

  constructor(text: string) {
    this.#text = text;
  }

  after(from: number): number {
    if (this.#cr < from) this.#cr = this.#find('\r', from);
    if (this.#lf < from) this.#lf = this.#find('\n', from);
    return Math.min(this.#cr, this.#lf);
  }

  #find(character: string, from: number): number {
    const found = this.#text.indexOf(character, from);
    return found < 0 ? this.#text.length : found;
  }
}
