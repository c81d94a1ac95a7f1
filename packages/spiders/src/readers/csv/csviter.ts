import { DraglineError } from '@dragline/core';
import { refuseUnknown } from '../../options.js';
import { type FeedSource, type FeedText, invalidFeed, openFeed, type ReadOptions } from '../feed-text.js';
import { textFormatOf } from '../file-kinds.js';
import { DELIMITERS, detectLayout, widthOf } from './csv-layout.js';
import { type CsvRecord, readRecords } from './csv-records.js';

/** A row's cells by the name of their column. */
export type CsvRow = Record<string, string>;

export interface CsvIterOptions extends ReadOptions {
  /** The default is what a `sep=` line says, or else a comma, semicolon, tab or bar, whichever fits. */
  delimiter?: string;
  /** The default is `"`. Empty for a file that quotes nothing. */
  quotechar?: string;
  /** A character, such as a backslash, that makes the next one plain text. By default there is none. */
  escapechar?: string;
  /** The names of the columns, for a file with no header row. */
  headers?: readonly string[];
  /** How many lines stand above the table. The default is to recognise a title. */
  skipLines?: number;
  /** Gets the error for each row that cannot be read, after which reading goes on. The default throws it. */
  onBadRow?: (error: Error) => void;
}

const OPTIONS = ['delimiter', 'quotechar', 'escapechar', 'headers', 'skipLines', 'encoding', 'onWarning', 'onBadRow'];

/** Each row of a CSV or TSV file, without building the whole table. Empty rows are passed over. */
export function* csviter(source: FeedSource, options: CsvIterOptions = {}): Generator<CsvRow> {
  const { quotechar = '"', escapechar, skipLines, onBadRow = raise } = options;
  refuseUnknown('csviter', options, OPTIONS);
  checkCsvOptions(options);
  const { chunks, sample, warn } = openFeed(source, options);
  const format = textFormatOf(sample);
  if (format) throw invalidFeed(`The feed is ${format}, not CSV.`);

  const given = { delimiter: options.delimiter, quotechar, escapechar, skipLines, columns: options.headers?.length };
  const { delimiter, isSpaced, firstLine, titles, rival } = detectLayout(sample, given);
  for (const { line, cells } of titles) {
    warn(`Line ${line} was taken for a title and passed over: ${show(cells, delimiter)}. Set "skipLines" to be sure.`);
  }
  if (rival) {
    const advice = `set "skipLines" to ${rival.firstLine - 1} and "delimiter" to ${JSON.stringify(rival.delimiter)}`;
    warn(`The feed was read as one column. If it is a table under a title, ${advice}.`);
  }

  let names = options.headers;
  for (const record of readRecords(chunks, { delimiter, quotechar, escapechar, isSpaced })) {
    const { cells, line, fault } = record;
    const width = widthOf(cells);
    if (line < firstLine || width === 0 || (width === 1 && cells[0] === END_OF_FILE)) continue;
    if (names === undefined) {
      names = readHeader(record, warn);
      const other =
        options.delimiter && width === 1 && DELIMITERS.find((char) => char !== delimiter && cells[0].includes(char));
      if (other)
        warn(`The header does not split at ${JSON.stringify(delimiter)}. Is "delimiter" ${JSON.stringify(other)}?`);
      continue;
    }

    const mismatch = () => `has ${cells.length} cell${cells.length === 1 ? '' : 's'} instead of ${names?.length}`;
    if (fault !== undefined || width > names.length) {
      const advice = 'Check "delimiter", "quotechar" and "skipLines".';
      onBadRow(
        new DraglineError('INVALID_ROW', `Line ${line} ${fault ?? mismatch()}: ${show(cells, delimiter)}. ${advice}`),
      );
      continue;
    }
    if (cells.length < names.length && cells.length < widthOf(names))
      warn(`Line ${line} ${mismatch()}; the rest are left empty: ${show(cells, delimiter)}`);
    yield toRow(names, cells);
  }
  if (names === undefined) warn('The feed is empty.');
}

/** DOS programs end a file with Ctrl-Z. */
const END_OF_FILE = '\x1a';

function raise(error: Error): never {
  throw error;
}

const show = (cells: readonly string[], delimiter: string) => JSON.stringify(cells.join(delimiter).slice(0, 1000));

export function checkCsvOptions(options: CsvIterOptions): void {
  const { delimiter, quotechar = '"', escapechar, headers = [], skipLines = 0 } = options;
  const refuse = (message: string) => raise(new DraglineError('INVALID_OPTION', message));
  if (delimiter !== undefined && (!/^[^\r\n]+$/.test(delimiter) || delimiter === quotechar)) {
    refuse('"delimiter" must be text such as ";", and differ from "quotechar".');
  }
  if (quotechar.length > 1) refuse('"quotechar" must be one character, or empty.');
  if (escapechar && (!/^[^\r\n]$/.test(escapechar) || escapechar === quotechar || delimiter?.includes(escapechar))) {
    refuse('"escapechar" must be one character that has no other use. A doubled quote is read without it.');
  }
  if (!Array.isArray(headers) || new Set(headers).size < headers.length) refuse('"headers" must list distinct names.');
  if (!Number.isInteger(skipLines) || skipLines < 0) refuse('"skipLines" must be a number of lines.');
}

/** Gives each column a name of its own, so that no cell overwrites another. One with no name stays empty. */
function readHeader({ cells, line, fault }: CsvRecord, warn: FeedText['warn']): string[] {
  if (fault !== undefined) throw invalidFeed(`The header on line ${line} ${fault}.`);
  const written = cells.map((cell) => cell.trim());
  const gap = written.slice(0, widthOf(written)).indexOf('') + 1;
  if (gap > 0) {
    const advice = 'If the names are on a later line, set "skipLines".';
    warn(`The header on line ${line} has no name for column ${gap}, which is read as "column_${gap}". ${advice}`);
  }
  const taken = new Set(written);
  const seen = new Set<string>();
  return written.map((name, index) => {
    const isNew = !seen.has(name);
    seen.add(name);
    if (name === '' || isNew) return name;
    let unique = `${name}_${index + 1}`;
    while (taken.has(unique)) unique += '_';
    warn(`The header names "${name}" again in column ${index + 1}, which is read as "${unique}".`);
    return unique;
  });
}

function toRow(names: readonly string[], cells: readonly string[]): CsvRow {
  const row: CsvRow = {};
  for (let index = 0; index < names.length; index++) {
    const name = names[index];
    const value = cells[index] ?? '';
    if (name === '__proto__') Object.defineProperty(row, name, { value, enumerable: true, writable: true });
    else if (name !== '') row[name] = value;
    else if (value !== '') row[`column_${index + 1}`] = value;
  }
  return row;
}
