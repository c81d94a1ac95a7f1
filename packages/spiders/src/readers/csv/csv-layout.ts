import { invalidFeed } from '../feed-text.js';
import { type CsvRecord, readRecords } from './csv-records.js';

/** How a file's table is laid out. */
export interface CsvLayout {
  readonly delimiter: string;
  /** Whether the header has a space after each delimiter. */
  readonly isSpaced: boolean;
  /** The line where the table begins, with its header if it has one. */
  readonly firstLine: number;
  /** The rows above the table that were taken for a title. */
  readonly titles: readonly CsvRecord[];
  /** For a file that is read as one column: the table under a title that it may also be. */
  readonly rival?: CsvLayout;
}

interface Given {
  readonly delimiter: string | undefined;
  readonly quotechar: string;
  readonly escapechar: string | undefined;
  readonly skipLines: number | undefined;
  /** The number of columns, if the file has no header to tell it. */
  readonly columns: number | undefined;
}

interface Candidate extends CsvLayout {
  readonly columns: number;
  /** The share of rows that are as wide as the table. */
  readonly fit: number;
  /** Whether the text is such a table as it stands: no title, no gap below the header, and every row as wide. */
  readonly isPlain: boolean;
  /** Whether the first row shows itself to be a header, by a word above a column of numbers. */
  readonly hasEvidentHeader: boolean;
}

export const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_ROWS = 200;

/** The number of cells, without the empty ones that a spreadsheet pads a row with. */
export function widthOf(cells: readonly string[]): number {
  let width = cells.length;
  while (width > 0 && cells[width - 1].trim() === '') width--;
  return width;
}

/** Works out from the start of a file whatever was not given. */
export function detectLayout(sample: string, given: Given): CsvLayout {
  const hint = /^"?sep=(.)"?[,;\t]*(?:[\r\n]|$)/i.exec(sample)?.[1];
  const from = Math.max(given.skipLines ?? 0, hint ? 1 : 0) + 1;
  const known = given.delimiter ?? hint;
  const candidates = (known ? [known] : DELIMITERS).map((delimiter) => tryDelimiter(sample, delimiter, from, given));

  const [best, second] = candidates
    .filter(({ columns }) => columns > 1)
    .sort((a, b) => b.fit - a.fit || b.columns - a.columns);
  // Taking the header for a title would lose a row. So if the file is valid without one, a title needs evidence.
  const [usual] = candidates;
  const isGuess = best && best.titles.length > 0 && !best.hasEvidentHeader;
  if (isGuess && usual.isPlain) return usual.columns > 1 ? usual : { ...usual, rival: best };
  if (second?.fit === best?.fit && second?.columns === best?.columns && second) {
    const [one, other] = [best, second].map(({ delimiter }) => JSON.stringify(delimiter));
    throw invalidFeed(`The feed splits into ${best.columns} columns at ${one} and at ${other} alike. Set "delimiter".`);
  }
  return best ?? usual;
}

function tryDelimiter(sample: string, delimiter: string, from: number, given: Given): Candidate {
  const rows: CsvRecord[] = [];
  for (const record of readRecords([sample], { ...given, delimiter })) {
    if (record.line >= from && widthOf(record.cells) > 0 && rows.push(record) === SAMPLE_ROWS) break;
  }
  const start = given.skipLines === undefined ? countTitles(rows, given.columns) : 0;
  const table = rows.slice(start);
  const columns = given.columns ?? table[0]?.cells.length ?? 0;
  const fitting = table.filter(({ cells }) => cells.length >= columns && widthOf(cells) <= columns).length;
  // A layout that needs a title is the less likely one.
  const fit = fitting / (table.length + start / 2 || 1);
  const splits = table.some(({ cells }) => cells.length > 1);
  const hasGap = table.length > 1 && table[1].line > table[0].line + 1;
  const afterFirst = given.columns === undefined ? (table[0]?.cells.slice(1) ?? []) : [];
  return {
    delimiter,
    isSpaced: afterFirst.length > 0 && afterFirst.every((cell) => cell.startsWith(' ')),
    firstLine: table[0]?.line ?? from,
    titles: rows.slice(0, start),
    columns: splits ? columns : 1,
    fit,
    hasEvidentHeader: namesNumbers(table),
    isPlain: start === 0 && !hasGap && table.every(({ cells, fault }) => fault || cells.length === columns),
  };
}

function namesNumbers([header, ...rows]: readonly CsvRecord[]): boolean {
  return (header?.cells ?? []).some((name, index) => {
    const values = rows.flatMap(({ cells }) => cells[index]?.trim() || []);
    return /^\D+$/.test(name) && values.length > 0 && values.every((value) => /^[+-]?\d[\d.,:/-]*$/.test(value));
  });
}

/** A title is much narrower than the table below it, and what follows it must look like a header with rows. */
function countTitles(rows: readonly CsvRecord[], columns: number | undefined): number {
  const widths = rows.map(({ cells }) => widthOf(cells));
  const usual = columns ?? mostCommon(widths.filter((width) => width > 1));
  const start = widths.findIndex((width) => width * 2 > usual);
  if (start <= 0) return 0;

  const table = rows.slice(start);
  if (table.filter(({ cells }) => cells.length > 1).length * 2 <= table.length) return 0;
  if (columns !== undefined) return rows.slice(0, start).every(({ cells }) => cells.length < columns) ? start : 0;
  const hasNumbers = table[0].cells.every((cell) => /^[\s\d.,+-]*$/.test(cell));
  return hasNumbers ? 0 : start;
}

function mostCommon(numbers: readonly number[]): number {
  const count = (wanted: number) => numbers.filter((number) => number === wanted).length;
  return [...new Set(numbers)].sort((a, b) => count(b) - count(a) || b - a)[0] ?? 1;
}
