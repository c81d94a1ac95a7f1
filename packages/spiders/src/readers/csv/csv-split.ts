import { createRequire } from 'node:module';
import type Papa from 'papaparse';

const require = createRequire(import.meta.url);

export interface Dialect {
  readonly delimiter: string;
  /** Empty if cells are never quoted. */
  readonly quotechar: string;
  /** It makes the next character plain text. Empty if there is none. */
  readonly escapechar?: string;
  /** Whether spaces after a delimiter belong to it rather than to the cell. */
  readonly isSpaced?: boolean;
}

export type Newline = '\r\n' | '\n' | '\r';

interface SoundRow {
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

/** The whole rows at the start of a text that papaparse reads correctly. */
export function splitSoundRows(text: string, dialect: Dialect, newline: Newline): SoundRow[] {
  papa ??= require('papaparse') as typeof Papa;
  const { delimiter, quotechar } = dialect;
  // It would guess another delimiter for these, and drop the mark.
  if (papa.BAD_DELIMITERS.includes(delimiter) || text.startsWith('\uFEFF')) return [];
  const quoting = quotechar === '' ? { fastMode: true } : { quoteChar: quotechar, escapeChar: quotechar };
  const { data, errors } = papa.parse<string[]>(text, { delimiter, newline, ...quoting });

  const rows: SoundRow[] = [];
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
 * quoted cell that has a space before it. So each cell is checked against its place in the text.
 */
function checkRow(
  text: string,
  start: number,
  cells: string[],
  dialect: Dialect,
  newline: Newline,
  lineEnds: LineEnds,
) {
  const { delimiter, quotechar, isSpaced } = dialect;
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
      if (isSpaced) cells[index] = trimmed;
    }
    const isLast = index === cells.length - 1;
    const separator = isLast ? newline : delimiter;
    // papaparse allows spaces after a closing quote, and the text may end within a row.
    if ((isQuoted || isLast) && !text.startsWith(separator, at)) return undefined;
    at += separator.length;
  }
  const mayBeCrLf = newline === '\r' && (at === text.length || text[at] === '\n');
  return mayBeCrLf ? undefined : { cells, length: at - start, breaks };
}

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
