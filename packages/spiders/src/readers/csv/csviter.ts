import { DraglineError } from '@dragline/core';
import { refuseUnknown } from '../../options.js';
import { type DataFile, type DataSource, invalidDataFile, openDataFile, type ReadOptions } from '../data-file.js';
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

/** Each row of a CSV or TSV file, without building the whole table. Empty rows are skipped. */
export function* csviter(source: DataSource, options: CsvIterOptions = {}): Generator<CsvRow> {
  const { quotechar = '"', escapechar, skipLines, onBadRow = raise } = options;
  refuseUnknown('csviter', options, OPTIONS);
  checkCsvOptions(options);
  const { chunks, sample, warn } = openDataFile(source, options);
  const format = textFormatOf(sample);
  if (format) throw invalidDataFile(`The feed is ${format}, not CSV.`);

  const given = { delimiter: options.delimiter, quotechar, escapechar, skipLines, columns: options.headers?.length };
  const { delimiter, skipsInitialSpace, firstLine, titles, alternative } = detectLayout(sample, given);
  for (const { line, cells } of titles) {
    warn(`Line ${line} was taken for a title and passed over: ${show(cells, delimiter)}. Set "skipLines" to be sure.`);
  }
  if (alternative) {
    const titleLines = alternative.firstLine - 1;
    const advice = `set "skipLines" to ${titleLines} and "delimiter" to ${JSON.stringify(alternative.delimiter)}`;
    warn(`The data file was read as one column. If it is a table under a title, ${advice}.`);
  }

  let names = options.headers;
  let keys: string[] | undefined;
  for (const record of readRecords(chunks, { delimiter, quotechar, escapechar, skipsInitialSpace })) {
    const { cells, line, fault } = record;
    const width = widthOf(cells);
    const isBlank = width === 0 || (width === 1 && cells[0] === END_OF_FILE);
    if (line < firstLine || isBlank) continue;
    if (names === undefined) {
      names = readHeader(record, warn);
      if (options.delimiter && width === 1) warnOfOtherDelimiter(cells[0], delimiter, warn);
      continue;
    }

    if (fault !== undefined || width > names.length) {
      const problem = `Line ${line} ${fault ?? describeMismatch(cells, names)}: ${show(cells, delimiter)}`;
      onBadRow(new DraglineError('INVALID_ROW', `${problem}. Check "delimiter", "quotechar" and "skipLines".`));
      continue;
    }
    // Columns with no name at the end of the header are padding, which a row need not have.
    const lacksCells = cells.length < names.length && cells.length < widthOf(names);
    if (lacksCells) {
      warn(`Line ${line} ${describeMismatch(cells, names)}; the rest are left empty: ${show(cells, delimiter)}`);
    }
    keys ??= keysOf(names);
    yield toRow(names, keys, cells);
  }
  if (names === undefined) warn('The feed is empty.');
}

function warnOfOtherDelimiter(header: string, delimiter: string, warn: DataFile['warn']): void {
  const other = DELIMITERS.find((character) => character !== delimiter && header.includes(character));
  if (other === undefined) return;
  warn(`The header does not split at ${JSON.stringify(delimiter)}. Is "delimiter" ${JSON.stringify(other)}?`);
}

function describeMismatch(cells: readonly string[], names: readonly string[]): string {
  return `has ${cells.length} cell${cells.length === 1 ? '' : 's'} instead of ${names.length}`;
}

/** DOS programs end a file with Ctrl-Z. */
const END_OF_FILE = '\x1a';

function raise(error: Error): never {
  throw error;
}

const show = (cells: readonly string[], delimiter: string) => JSON.stringify(cells.join(delimiter).slice(0, 1000));

/** Throws if an option has a value that cannot be used. */
export function checkCsvOptions(options: CsvIterOptions): void {
  const { delimiter, quotechar = '"', escapechar, headers = [], skipLines = 0 } = options;
  const refuse = (message: string) => raise(new DraglineError('INVALID_OPTION', message));
  if (delimiter !== undefined && (!/^[^\r\n]+$/.test(delimiter) || delimiter === quotechar)) {
    refuse('"delimiter" must be text such as ";", and differ from "quotechar".');
  }
  if (quotechar.length > 1) refuse('"quotechar" must be one character, or empty.');
  if (escapechar) {
    const hasOtherUse = escapechar === quotechar || delimiter?.includes(escapechar);
    if (!/^[^\r\n]$/.test(escapechar) || hasOtherUse) {
      refuse('"escapechar" must be one character that has no other use. A doubled quote is read without it.');
    }
  }
  if (!Array.isArray(headers) || new Set(headers).size < headers.length) refuse('"headers" must list distinct names.');
  if (!Number.isInteger(skipLines) || skipLines < 0) refuse('"skipLines" must be a number of lines.');
}

/** Reads the column names. Repeated ones are made unique, so that no cell overwrites another. Empty ones stay empty. */
function readHeader({ cells, line, fault }: CsvRecord, warn: DataFile['warn']): string[] {
  if (fault !== undefined) throw invalidDataFile(`The header on line ${line} ${fault}.`);
  const written = cells.map((cell) => cell.trim());
  const unnamedIndex = written.slice(0, widthOf(written)).indexOf('');
  if (unnamedIndex >= 0) {
    const problem = `The header on line ${line} has no name for column ${unnamedIndex + 1}`;
    const advice = 'If the names are on a later line, set "skipLines".';
    warn(`${problem}, which is read as "${keysOf(written)[unnamedIndex]}". ${advice}`);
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

/** Each column's key in a row. One with no name gets a key such as `column_3` that no other column has. */
function keysOf(names: readonly string[]): string[] {
  const taken = new Set(names);
  return names.map((name, index) => {
    if (name !== '') return name;
    let key = `column_${index + 1}`;
    while (taken.has(key)) key += '_';
    return key;
  });
}

/** A column with no name is left out of the rows in which it is empty. */
function toRow(names: readonly string[], keys: readonly string[], cells: readonly string[]): CsvRow {
  const row: CsvRow = {};
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    const value = cells[index] ?? '';
    if (key === '__proto__') Object.defineProperty(row, key, { value, enumerable: true, writable: true });
    else if (value !== '' || names[index] !== '') row[key] = value;
  }
  return row;
}
