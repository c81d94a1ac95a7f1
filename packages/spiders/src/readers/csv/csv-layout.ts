import { invalidDataFile } from '../data-file.js';
import { type CsvRecord, readRecords } from './csv-records.js';

/** How a file's table is laid out. */
export interface CsvLayout {
  readonly delimiter: string;
  /** Whether the header has a space after each delimiter. */
  readonly skipsInitialSpace: boolean;
  /** The line where the table begins, with its header if it has one. */
  readonly firstLine: number;
  /** The rows above the table that were taken for a title. */
  readonly titles: readonly CsvRecord[];
  /** Set if the file is read as one column, but could also be read as a table under a title: that other layout. */
  readonly alternative?: CsvLayout;
}

/** The parts of the layout that the user's options give. */
interface KnownLayout {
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
  /** Whether the text is a valid table as it stands: no title, no gap below the header, and all rows equally wide. */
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

/** Detects, from the start of a file, the parts of its layout that the options leave open. */
export function detectLayout(sample: string, known: KnownLayout): CsvLayout {
  // Excel understands a first line such as `sep=;`.
  const hint = /^"?sep=(.)"?[,;\t]*(?:[\r\n]|$)/i.exec(sample)?.[1];
  const fromLine = Math.max(known.skipLines ?? 0, hint ? 1 : 0) + 1;
  const knownDelimiter = known.delimiter ?? hint;
  const delimiters = knownDelimiter ? [knownDelimiter] : DELIMITERS;
  const candidates = delimiters.map((delimiter) => tryDelimiter(sample, delimiter, fromLine, known));
  const [byDefault] = candidates;

  const [best, second] = candidates
    .filter(({ columns }) => columns > 1)
    .sort((a, b) => b.fit - a.fit || b.columns - a.columns);
  if (best === undefined) return byDefault;

  // Mistaking the header for a title would lose a row. So if the file is valid without a title, one needs evidence.
  const guessesTitle = best.titles.length > 0 && !best.hasEvidentHeader;
  if (guessesTitle && byDefault.isPlain) return byDefault.columns > 1 ? byDefault : { ...byDefault, alternative: best };

  const isTie = second !== undefined && second.fit === best.fit && second.columns === best.columns;
  if (isTie) {
    const [one, other] = [best, second].map(({ delimiter }) => JSON.stringify(delimiter));
    throw invalidDataFile(
      `The feed splits into ${best.columns} columns at ${one} and at ${other} alike. Set "delimiter".`,
    );
  }
  return best;
}

function tryDelimiter(sample: string, delimiter: string, fromLine: number, known: KnownLayout): Candidate {
  const rows: CsvRecord[] = [];
  for (const record of readRecords([sample], { ...known, delimiter })) {
    if (record.line < fromLine || widthOf(record.cells) === 0) continue;
    rows.push(record);
    if (rows.length === SAMPLE_ROWS) break;
  }
  const titleCount = known.skipLines === undefined ? countTitles(rows, known.columns) : 0;
  const table = rows.slice(titleCount);
  const columns = known.columns ?? table[0]?.cells.length ?? 0;
  const fitting = table.filter(({ cells }) => cells.length >= columns && widthOf(cells) <= columns).length;
  // Each title row counts as half a row that does not fit, so a layout that needs a title is less likely.
  const weight = table.length + titleCount / 2;
  const fit = weight === 0 ? 0 : fitting / weight;
  const splits = table.some(({ cells }) => cells.length > 1);
  const hasGap = table.length > 1 && table[1].line > table[0].line + 1;
  const afterFirst = known.columns === undefined ? (table[0]?.cells.slice(1) ?? []) : [];
  return {
    delimiter,
    skipsInitialSpace: afterFirst.length > 0 && afterFirst.every((cell) => cell.startsWith(' ')),
    firstLine: table[0]?.line ?? fromLine,
    titles: rows.slice(0, titleCount),
    columns: splits ? columns : 1,
    fit,
    hasEvidentHeader: hasWordAboveNumbers(table),
    isPlain: titleCount === 0 && !hasGap && table.every(({ cells, fault }) => fault || cells.length === columns),
  };
}

function hasWordAboveNumbers([header, ...rows]: readonly CsvRecord[]): boolean {
  return (header?.cells ?? []).some((name, index) => {
    const values = rows.map(({ cells }) => cells[index]?.trim() ?? '').filter((value) => value !== '');
    return /^\D+$/.test(name) && values.length > 0 && values.every((value) => /^[+-]?\d[\d.,:/-]*$/.test(value));
  });
}

/** How many rows at the top are a title. A title is at most half as wide as the table below it. */
function countTitles(rows: readonly CsvRecord[], columns: number | undefined): number {
  const widths = rows.map(({ cells }) => widthOf(cells));
  const usual = columns ?? mostCommon(widths.filter((width) => width > 1));
  const start = widths.findIndex((width) => width * 2 > usual);
  if (start <= 0) return 0;

  const table = rows.slice(start);
  const mostRowsSplit = table.filter(({ cells }) => cells.length > 1).length * 2 > table.length;
  if (!mostRowsSplit) return 0;
  if (columns !== undefined) {
    // The file has no header, so a row with a cell for every column is data, even if most are empty.
    const areAllShort = rows.slice(0, start).every(({ cells }) => cells.length < columns);
    return areAllShort ? start : 0;
  }
  // A row of numbers is not a header, so the header must be among the narrow rows above it.
  const isAllNumbers = table[0].cells.every((cell) => /^[\s\d.,+-]*$/.test(cell));
  return isAllNumbers ? 0 : start;
}

function mostCommon(numbers: readonly number[]): number {
  const count = (wanted: number) => numbers.filter((number) => number === wanted).length;
  return [...new Set(numbers)].sort((a, b) => count(b) - count(a) || b - a)[0] ?? 1;
}
