import { SettingsError, type Spider, suggestName } from '@dragline/core';
import { redactStorageUri, storageScheme } from '@dragline/feed-storages';
import type { UriParams } from './feed-options.js';

const PARAMETER = /%\(([^)]*)\)(?:(0?)(\d{0,2})([sdi]))?/g;

/** What the times in a URI stand for. A job keeps it, so that names stay the same over a resume. */
export interface Clock {
  readonly time: string;
  /** In microseconds. */
  lastBatchTime: number;
}

/** A feed's URI, with printf-style parameters such as `%(name)s` and `%(batch_id)05d`. Any other `%` is left alone. */
export class UriTemplate {
  /** With its password hidden. */
  readonly displayUri: string;
  /** Whether the URI has a time in it, so that each run writes a new file. */
  readonly isDated: boolean;
  /** Set if the URI names one file but the format may need more, which are then named after the first. */
  usesOverflowFiles = false;
  clock: Clock = { time: timestamp(Date.now() * 1000).slice(0, 19), lastBatchTime: 0 };
  readonly #text: string;
  readonly #spider: Spider;
  readonly #uriParams: UriParams | undefined;

  constructor(text: string, spider: Spider, uriParams?: UriParams) {
    this.displayUri = redactStorageUri(text);
    this.isDated = /%\((batch_)?time\)/.test(text);
    this.#text = text;
    this.#spider = spider;
    this.#uriParams = uriParams;
  }

  /** The URI for the items that the first file has no room for, with its password hidden. */
  get overflow(): string {
    return overflowOf(this.displayUri);
  }

  /** The URI of a batch, by default of one that starts now. */
  async expand(batchId: number, batchTime = this.#nextBatchTime()): Promise<string> {
    const own = { time: this.clock.time, batch_id: batchId, batch_time: timestamp(batchTime) };
    const params: Record<string, unknown> = { ...this.#spider, ...own };
    Object.assign(params, await this.#uriParams?.(params, this.#spider));

    const pattern = this.usesOverflowFiles && batchId > 1 ? overflowOf(this.#text) : this.#text;
    return pattern.replace(PARAMETER, (written, name: string, zero: string, width: string, type?: string) => {
      const refuse = (reason: string) => new SettingsError(`The feed ${this.displayUri} has ${written}, ${reason}.`);
      if (!type) throw refuse(`which must be written as %(${name})s, %(${name})d or %(${name})05d`);

      const value = Object.hasOwn(params, name) ? params[name] : Reflect.get(this.#spider, name);
      if (!['string', 'number', 'bigint', 'boolean'].includes(typeof value)) {
        const meant = value === undefined && !(name in params) && suggestName(name, Object.keys(params));
        const hint = meant ? `Perhaps "${meant}" was meant` : `Give it one with -a ${name}=VALUE`;
        throw refuse(`but the spider has no text or number called "${name}". ${hint}`);
      }
      if (type !== 's' && !/^-?\d+$/.test(String(value))) throw refuse('but its value is not a whole number');

      const text = String(value).padStart(Number(width), zero || ' ');
      // A URI is percent-decoded later and a plain path is not, so only a URI needs its `%` escaped.
      return storageScheme(pattern) ? text.replaceAll('%', '%25') : text;
    });
  }

  /** The time now, but always later than the last batch's, so that two batches never get the same name. */
  #nextBatchTime(): number {
    this.clock.lastBatchTime = Math.max(Date.now() * 1000, this.clock.lastBatchTime + 1);
    return this.clock.lastBatchTime;
  }
}

/** `map.overflow-2.xml.gz` for `map.xml.gz`. Standard output and devices overflow into the current folder. */
function overflowOf(text: string): string {
  const name = /^(stdout:|\/dev\/(?!shm\/))/.test(text) ? 'stdout' : text;
  return name.replace(/(\.\w+)?(\.gz)?$/, '.overflow-%(batch_id)d$&');
}

/** In UTC, and fit for a file name: `2020-03-28T14-45-08.237134`. */
function timestamp(microseconds: number): string {
  const seconds = new Date(microseconds / 1000).toISOString().slice(0, 19).replaceAll(':', '-');
  return `${seconds}.${String(microseconds % 1e6).padStart(6, '0')}`;
}
