import { type Response, SettingsError, type SpiderOutput } from '@dragline/core';
import type { JsonOptions } from '@dragline/selectors';
import { checkJsonOptions } from '@dragline/selectors/internal';
import { openDataFile } from '../data-file.js';
import { checkFields, DataFileSpider, type ReaderReport } from '../data-file-spider.js';
import { readJsonRows } from './json-rows.js';

/**
 * A spider that hands each row of JSON Lines, or each element of one large array, to {@link parseRow}. The type of a
 * row is your claim: it is not checked.
 *
 * @example
 * ```ts
 * export default class Products extends JsonFeedSpider<{ name: string }> {
 *   name = 'products';
 *   startUrls = ['https://shop.example/products.json.gz'];
 *   itemsPath = 'data.products';
 *
 *   parseRow(_response: Response, row: { name: string }) {
 *     return { name: row.name };
 *   }
 * }
 * ```
 */
export class JsonFeedSpider<Row = unknown> extends DataFileSpider<Row> {
  /** Where a nested array is: keys with dots between them, or a list of keys if one holds a dot. */
  itemsPath: string | readonly string[] = '';
  /** What an integer beyond `Number.MAX_SAFE_INTEGER` becomes: `bigint`, `string`, or a rounded `number`. */
  longIntegers = 'bigint';

  override validate(): void {
    super.validate();
    if (typeof this.itemsPath !== 'string' && !Array.isArray(this.itemsPath)) {
      throw new SettingsError("A spider's itemsPath is text, such as 'data.items', or a list of keys.");
    }
    checkFields(() => checkJsonOptions(this.#jsonOptions()));
  }

  /** Handles one row. */
  parseRow(_response: Response, _row: Row): SpiderOutput {
    throw new SettingsError(`${this.constructor.name} needs a parseRow(response, row) method.`);
  }

  /** @internal */
  protected override readEntries(response: Response, { onWarning, onBadRow }: ReaderReport): Iterable<Row> {
    const given = this.itemsPath;
    const itemsPath = typeof given === 'string' ? given.split('.').filter(Boolean) : given.map(String);
    const file = openDataFile(response, { encoding: this.encoding, onWarning });
    return readJsonRows(file, { ...this.#jsonOptions(), itemsPath, onBadRow }) as Iterable<Row>;
  }

  /** @internal */
  protected override parseEntry(response: Response, row: Row): SpiderOutput {
    return this.parseRow(response, row);
  }

  /** The field's type is `string`, because a subclass that assigns to it would otherwise need `as const`. */
  #jsonOptions(): JsonOptions {
    return { longIntegers: this.longIntegers as JsonOptions['longIntegers'] };
  }
}
