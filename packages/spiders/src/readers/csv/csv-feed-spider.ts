import { type Response, SettingsError, type SpiderOutput } from '@dragline/core';
import { checkFields, DataFileSpider, type ReaderReport } from '../data-file-spider.js';
import { type CsvIterOptions, type CsvRow, checkCsvOptions, csviter } from './csviter.js';

/**
 * A spider that hands each row of a CSV or TSV file to {@link parseRow}.
 *
 * @example
 * ```ts
 * export default class PriceList extends CSVFeedSpider {
 *   name = 'price-list';
 *   startUrls = ['https://shop.example/prices.csv'];
 *
 *   parseRow(_response: Response, row: CsvRow) {
 *     return { name: row.name, price: row.price };
 *   }
 * }
 * ```
 */
export class CSVFeedSpider extends DataFileSpider<CsvRow> {
  /** The default is what a `sep=` line says, or else a comma, semicolon, tab or bar, whichever fits. */
  delimiter: string | undefined = undefined;
  /** Empty for a file that quotes nothing. */
  quotechar = '"';
  /** A character, such as a backslash, that makes the next one plain text. */
  escapechar: string | undefined = undefined;
  /** The names of the columns, for a file with no header row. */
  headers: readonly string[] = [];
  /** How many lines stand above the table. The default is to recognise a title. */
  skipLines: number | undefined = undefined;

  override validate(): void {
    super.validate();
    checkFields(() => checkCsvOptions(this.#options()));
  }

  /** Handles one row. */
  parseRow(_response: Response, _row: CsvRow): SpiderOutput {
    throw new SettingsError(`${this.constructor.name} needs a parseRow(response, row) method.`);
  }

  /** @internal */
  protected override readEntries(response: Response, report: ReaderReport): Iterable<CsvRow> {
    return csviter(response, { ...this.#options(), ...report });
  }

  /** @internal */
  protected override parseEntry(response: Response, row: CsvRow): SpiderOutput {
    return this.parseRow(response, row);
  }

  #options(): CsvIterOptions {
    const { delimiter, quotechar, escapechar, encoding } = this;
    // With no default to show its type, `-a skipLines=2` arrives as text.
    const skipLines = this.skipLines === undefined ? undefined : Number(this.skipLines);
    const headers = this.headers.length > 0 ? this.headers : undefined;
    return { delimiter, quotechar, escapechar, headers, skipLines, encoding };
  }
}
