import type { Crawler } from './crawler.js';
import { DraglineError } from './errors.js';
import type { Logger } from './log/logger.js';
import { type Callback, Request } from './messages/request.js';
import type { Response } from './messages/response.js';
import type { Settings, SettingsInit } from './settings/settings.js';
import { useGetters } from './spider-getters.js';
import type { MaybePromise } from './util/async.js';

/** What a spider scraped: any plain object, or an instance of a class from `defineItem`. */
export type Item = Record<string, unknown>;

/** One thing that a callback yields. */
export type SpiderResult = Request | object;

type Optional = SpiderResult | null | undefined;

/** What a callback may return. `null` and `undefined` are skipped. */
export type SpiderOutput = MaybePromise<Optional | void | Iterable<Optional> | AsyncIterable<Optional>>;

/** A class that the crawler can construct. */
export type SpiderClass<S extends Spider = Spider> = new () => S;

const crawlers = new WeakMap<Spider, Crawler>();

/** Binds a spider to its crawl, after which `crawler`, `settings` and `logger` can be used. */
export function attachSpider(spider: Spider, crawler: Crawler): void {
  crawlers.set(spider, crawler);
}

/**
 * Says where a crawl starts and what to take from each page.
 *
 * @example
 * ```ts
 * export default class Books extends Spider {
 *   name = 'books';
 *   startUrls = ['https://books.example/'];
 *
 *   *parse(response: Response) {
 *     for (const book of response.css('article')) yield { title: book.css('h3').text() };
 *     yield* response.followAll(response.css('a.next'));
 *   }
 * }
 * ```
 */
export class Spider {
  /** Names the spider in logs, feed URIs and on the command line. */
  name = '';
  /** Where the default {@link start} begins. */
  startUrls: readonly string[] = [];
  /** Only these domains and their subdomains are crawled. Empty allows all. */
  allowedDomains: readonly string[] = [];
  /** Overrides the project's settings. The command line overrides these. */
  customSettings: SettingsInit = {};
  /** Statuses outside 200-299 that callbacks want to see. */
  handleHttpstatusList: readonly number[] = [];
  /** For the spider's own use. With `JOBDIR` it is kept between runs. */
  state: Record<string, unknown> = {};

  constructor() {
    useGetters(this);
  }

  get crawler(): Crawler {
    const crawler = crawlers.get(this);
    if (crawler) return crawler;
    throw new DraglineError(
      'SPIDER_NOT_BOUND',
      'A spider has no crawler, settings or logger until it has been constructed by a crawl. Use them from start() on.',
    );
  }

  get settings(): Settings {
    return this.crawler.settings;
  }

  get logger(): Logger {
    return this.crawler.logger.child(this.name);
  }

  /** Checks the spider's own fields once its arguments are assigned. An error stops the crawl from starting. */
  validate(): void {}

  /** The first requests. It is read as the crawl makes room, so it may be long or endless. */
  start(): SpiderOutput {
    return requestsFor(this.startUrls);
  }

  /** The callback of requests that name none: {@link parse}, unless a generic spider needs to see responses first. */
  get defaultCallback(): Callback<never> {
    return this.parse;
  }

  /** Handles the responses to requests that name no callback. */
  parse(response: Response, _cbKwargs?: object): SpiderOutput {
    throw new DraglineError(
      'NO_CALLBACK',
      `${response} has no callback: give ${this.constructor.name} a parse() method.`,
    );
  }

  /** Called when the crawl has ended and its feeds are delivered. */
  closed(_reason: string): MaybePromise<unknown> {
    return undefined;
  }
}

function* requestsFor(urls: readonly string[]): Generator<Request> {
  for (const url of urls) yield new Request(url, { dontFilter: true });
}
