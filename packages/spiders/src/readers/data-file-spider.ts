import {
  CloseSpider,
  type Response,
  SettingsError,
  Spider,
  type SpiderOutput,
  type SpiderResult,
  toError,
} from '@dragline/core';
import {
  checkEncoding,
  identifyResult,
  isPromise,
  RowsSkipped,
  stringifyJson,
  toResults,
} from '@dragline/core/internal';
import { Selector } from '@dragline/selectors';
import { unpackResponse } from './unpack.js';

/** Where a reader reports the problems in one data file. */
export interface ReaderReport {
  onWarning(message: string): void;
  onBadRow(error: Error): void;
}

/** A fault in every row of a large file must not flood the log. */
const MAX_LOGGED = 100;

/** What the spiders for XML, CSV and JSON share: each entry of a data file goes to a method. */
export abstract class DataFileSpider<Entry> extends Spider {
  /** Overrides the file's declared or detected encoding, but not a byte order mark. */
  encoding: string | undefined = undefined;

  override validate(): void {
    checkFields(() => this.encoding && checkEncoding(this.encoding));
  }

  /** Gets each response before it is read, and returns the one to read. */
  adaptResponse(response: Response): Response | Promise<Response> {
    return response;
  }

  /** Gets the results of each entry, and returns those to keep. */
  processResults(_response: Response, results: SpiderResult[]): SpiderOutput {
    return results;
  }

  /** Reads a data file. An entry that fails is logged and does not keep the rest from being read. */
  override parse(response: Response): SpiderOutput {
    return this.#parseFile(response);
  }

  /** @internal */
  protected abstract readEntries(response: Response, report: ReaderReport): Iterable<Entry>;
  /** @internal */
  protected abstract parseEntry(response: Response, entry: Entry): SpiderOutput;

  async *#parseFile(received: Response): AsyncGenerator<SpiderResult | null | undefined> {
    const { stats, checkpoints } = this.crawler;
    let warnings = 0;
    let failures = 0;
    let entryNumber = 0;
    let firstError: Error | undefined;
    let hasThrown = false;

    const onWarning = (message: string) => {
      stats.incValue('feed_spider/warnings');
      warnings++;
      if (warnings <= MAX_LOGGED) this.logger.warning(`${received}: ${message}`);
    };
    const response = await this.adaptResponse(await unpackResponse(received, this.settings, onWarning));
    const fail = (message: string, error: Error, fields?: { error: Error }) => {
      stats.incValue('feed_spider/failed_entries');
      firstError ??= error;
      failures++;
      if (failures <= MAX_LOGGED) this.logger.error(`${response}: ${message}`, fields);
    };

    const onBadRow = (error: Error) => {
      entryNumber++;
      fail(`A row was skipped. ${error.message}`, error);
    };

    for (const entry of this.readEntries(response, { onWarning, onBadRow })) {
      entryNumber++;
      try {
        // Only a job needs identities. The entry is read now, before the spider can change it.
        const identify = checkpoints.folder === undefined ? undefined : identifyBy(entry);
        const output = this.#resultsFor(response, entry);
        const results = toResults(isPromise(output) ? await output : output);
        if (identify) {
          for await (const result of results) yield identify(result);
        } else if (Symbol.asyncIterator in results) {
          yield* results;
        } else {
          for (const result of results) yield result;
        }
      } catch (thrown) {
        // A spider that is set up wrongly would fail on every entry.
        if (thrown instanceof CloseSpider || thrown instanceof SettingsError) throw thrown;
        const error = toError(thrown);
        hasThrown = true;
        fail(`The spider failed on entry ${entryNumber}`, error, { error });
      }
    }

    if (warnings > MAX_LOGGED) {
      this.logger.warning(`${response}: ${warnings - MAX_LOGGED} more warnings are not shown.`);
    }
    if (firstError) {
      const summary = `${failures} of the ${entryNumber} entries of ${response} failed`;
      const message = `${summary}. The first: ${firstError.message}`;
      throw new RowsSkipped(message, { skipped: failures, total: entryNumber, hasThrown });
    }
  }

  #resultsFor(response: Response, entry: Entry): SpiderOutput {
    const output = this.parseEntry(response, entry);
    // Results are collected into a list only if a subclass has overridden the method that needs one.
    if (this.processResults === DataFileSpider.prototype.processResults) return output;
    return collect(output).then((results) => this.processResults(response, results));
  }
}

/** Runs a reader's check of its options, so that a wrong field keeps the crawl from starting. */
export function checkFields(check: () => unknown): void {
  try {
    check();
  } catch (cause) {
    throw new SettingsError(`A field of the spider cannot be used: ${toError(cause).message}`, { cause });
  }
}

/**
 * Returns a function that identifies each result by its entry and its position among that entry's results. When a
 * resumed job reads the file again, it recognises the results that it has saved, even if they hold a timestamp.
 */
function identifyBy(entry: unknown): <Result>(result: Result) => Result {
  const source = entry instanceof Selector ? entry.get() : stringifyJson(entry);
  let count = 0;
  return (result) => {
    if (typeof result === 'object' && result !== null) identifyResult(result, `${count++} ${source}`);
    return result;
  };
}

async function collect(output: SpiderOutput): Promise<SpiderResult[]> {
  const results: SpiderResult[] = [];
  for await (const result of toResults(await output)) {
    if (result !== undefined && result !== null) results.push(result);
  }
  return results;
}
