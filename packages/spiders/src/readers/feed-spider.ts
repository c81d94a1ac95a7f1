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

/** Where a reader reports on one feed. */
export interface FeedReport {
  onWarning(message: string): void;
  onBadRow(error: Error): void;
}

/** A fault in every row of a large feed must not flood the log. */
const MAX_LOGGED = 100;

/** What the spiders for XML, CSV and JSON share: each entry of a feed goes to a method. */
export abstract class FeedSpider<Entry> extends Spider {
  /** Overrides the feed's declared or detected encoding, but not a byte order mark. */
  encoding: string | undefined = undefined;

  override validate(): void {
    checkFields(() => this.encoding && checkEncoding(this.encoding));
  }

  /** Gets each response before it is read, and gives the one to read. */
  adaptResponse(response: Response): Response | Promise<Response> {
    return response;
  }

  /** Gets the results of each entry, and gives those to keep. */
  processResults(_response: Response, results: SpiderResult[]): SpiderOutput {
    return results;
  }

  /** Reads a feed. An entry that fails is logged and does not keep the rest from being read. */
  override parse(response: Response): SpiderOutput {
    return this.#parseFeed(response);
  }

  /** @internal */
  protected abstract readEntries(response: Response, report: FeedReport): Iterable<Entry>;
  /** @internal */
  protected abstract parseEntry(response: Response, entry: Entry): SpiderOutput;

  async *#parseFeed(received: Response): AsyncGenerator<SpiderResult | null | undefined> {
    const { stats, checkpoints } = this.crawler;
    let [warnings, failures, number] = [0, 0, 0];
    let firstError: Error | undefined;
    let hasThrown = false;

    const onWarning = (message: string) => {
      stats.incValue('feed_spider/warnings');
      if (++warnings <= MAX_LOGGED) this.logger.warning(`${received}: ${message}`);
    };
    const response = await this.adaptResponse(await unpackResponse(received, this.settings, onWarning));
    const fail = (message: string, error: Error, fields?: { error: Error }) => {
      stats.incValue('feed_spider/failed_entries');
      firstError ??= error;
      if (++failures <= MAX_LOGGED) this.logger.error(`${response}: ${message}`, fields);
    };

    const onBadRow = (error: Error) => {
      number++;
      fail(`A row was skipped. ${error.message}`, error);
    };

    for (const entry of this.readEntries(response, { onWarning, onBadRow })) {
      number++;
      try {
        // Before the spider can change the entry.
        const identify = checkpoints.folder === undefined ? undefined : identifyBy(entry);
        const output = this.#resultsFor(response, entry);
        const results = toResults(isPromise(output) ? await output : output);
        if (identify) for await (const result of results) yield identify(result);
        else if (Symbol.asyncIterator in results) yield* results;
        else for (const result of results) yield result;
      } catch (thrown) {
        // A spider that is set up wrongly would fail on every entry.
        if (thrown instanceof CloseSpider || thrown instanceof SettingsError) throw thrown;
        const error = toError(thrown);
        hasThrown = true;
        fail(`The spider failed on entry ${number}`, error, { error });
      }
    }

    if (warnings > MAX_LOGGED)
      this.logger.warning(`${response}: ${warnings - MAX_LOGGED} more warnings are not shown.`);
    if (firstError) {
      const message = `${failures} of the ${number} entries of ${response} failed. The first: ${firstError.message}`;
      throw new RowsSkipped(message, { skipped: failures, total: number, hasThrown });
    }
  }

  #resultsFor(response: Response, entry: Entry): SpiderOutput {
    const output = this.parseEntry(response, entry);
    if (this.processResults === FeedSpider.prototype.processResults) return output;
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

/** A job that reads a feed again knows each result by its entry and its number there, whatever it holds by then. */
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
  for await (const result of toResults(await output)) if (result !== undefined && result !== null) results.push(result);
  return results;
}
