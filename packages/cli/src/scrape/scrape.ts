import { DraglineError, Request, type RequestMeta, type Response, Spider, type SpiderClass } from '@dragline/core';
import type { Page } from '@dragline/extract';
import { type CrawlFlags, hasOutputFlags } from '../command-line/crawl-flags.js';
import type { CliContext } from '../context.js';
import { runCrawl } from '../crawl/run-crawl.js';
import { guessUrl, metaFromFlags } from '../page-request.js';
import { UsageError } from '../usage-error.js';
import { isHtml, parseExtractor } from './extractors.js';
import { compileQuery, type Field, parseField, type Queryable } from './query.js';

export interface ScrapeFlags extends CrawlFlags {
  browser?: boolean | 'auto';
  each?: string;
  field?: string[];
  extract?: string;
  follow?: string[];
  absoluteUrls?: boolean;
}

/** `dragline scrape` */
export function scrape(urls: string[], flags: ScrapeFlags, context: CliContext): Promise<number> {
  const withOutput = hasOutputFlags(flags) ? flags : { ...flags, output: ['-:jsonlines'] };
  return runCrawl(createScrapeSpider(urls.map(guessUrl), flags), withOutput, context, {
    isolation: {},
    settings: { STATS_DUMP: false },
  });
}

/** The spider that the flags describe. Throws a `UsageError` for a bad query, before anything is downloaded. */
export function createScrapeSpider(urls: string[], flags: ScrapeFlags): SpiderClass {
  const each = flags.each === undefined ? undefined : compileQuery(flags.each, '--each');
  const links = (flags.follow ?? []).map((text) => compileQuery(text, '--follow'));
  const extract = flags.extract === undefined ? undefined : parseExtractor(flags.extract);
  const fields = parseFields(flags);
  const meta = browserMeta(flags, fields);

  return class extends Spider {
    name = 'scrape';
    allowedDomains = urls.map(domainOf).filter(Boolean);
    customSettings = { ROBOTSTXT_OBEY: true };
    #pages = 0;
    #matches = 0;
    #pagesWithoutItems = 0;
    readonly #unmatched = new Set(fields.map(({ name }) => name));

    start() {
      // Unlike start URLs these pass the duplicate filter, since "next" links often come round to the first page.
      return urls.map((url) => new Request(url, { meta, errback: this.startFailed }));
    }

    *parse(response: Response) {
      this.#pages++;
      const items = [...(each ? each(response) : [response])].flatMap((within) => this.#read(within, response));
      if (items.length === 0) this.#pagesWithoutItems++;
      yield* items;
      for (const request of links.flatMap((query) => response.followAll(query(response), { meta }))) {
        // A crawl of local files has no allowed domains to limit it, so it follows only links to other files.
        if (this.allowedDomains.length > 0 || request.scheme === 'file') yield request;
      }
    }

    startFailed(error: Error, request: Request): void {
      this.crawler.fail(new DraglineError('SCRAPE_FAILED', `Could not scrape ${request.url}: ${error.message}`));
    }

    closed(reason: string): void {
      if (reason !== 'finished' || this.crawler.failures.length > 0) return;
      if (this.#pages === 0) {
        const message = 'No page was scraped: the URL redirects to another site. Start from where it leads.';
        this.crawler.fail(new DraglineError('SCRAPE_FAILED', message));
      } else if (this.#matches === 0) {
        this.logger.warning(`--each ${flags.each} matched nothing.`);
      } else {
        this.#reportMisses();
      }
    }

    #reportMisses(): void {
      for (const name of this.#unmatched) this.logger.warning(`--field ${name} matched nothing.`);
      if (!extract || this.#pagesWithoutItems === 0) return;
      const missed = `--extract ${flags.extract} found nothing`;
      if (this.#pagesWithoutItems < this.#pages) {
        this.logger.info(`${missed} on ${this.#pagesWithoutItems} of ${this.#pages} pages.`);
      } else {
        this.logger.warning(`${missed}. If scripts build the page, try --browser.`);
      }
    }

    #read(within: Queryable & Page, response: Response): object[] {
      const entries = fields.map(({ name, read }) => [name, read(within, response)] as const);
      for (const [name, value] of entries) if (value?.length) this.#unmatched.delete(name);
      this.#matches++;
      const { url } = response;
      const selected = Object.fromEntries(entries);
      if (!extract) return [flags.field ? selected : { url, ...selected }];
      return isHtml(response) ? extract(within, url).map((found) => ({ url, ...found, ...selected })) : [];
    }
  };
}

/** The fields of `--field`. With neither that nor `--extract`, there is one: a match's text, or the page's title. */
function parseFields({ field, each, extract, absoluteUrls }: ScrapeFlags): Field[] {
  if (field === undefined && extract !== undefined) return [];
  const defaultField = each === undefined ? 'title=title' : 'text=.';
  const fields = (field ?? [defaultField]).map((text) => parseField(text, absoluteUrls));

  const names = new Set<string>();
  for (const { name } of fields) {
    if (names.has(name)) throw new UsageError(`--field ${name} is given twice.`);
    names.add(name);
  }
  return fields;
}

/** With `--browser auto`, a page is rendered unless the user's first query finds something in its plain HTML. */
function browserMeta({ browser, each, field }: ScrapeFlags, fields: readonly Field[]): RequestMeta {
  if (browser !== 'auto') return metaFromFlags({ browser });
  const unless = each ?? (field && fields[0].source);
  if (unless === undefined) {
    throw new UsageError('--browser auto needs --each or a --field, to tell which pages lack their data.');
  }
  return metaFromFlags({ browser: { unless } });
}

/** A URL's host without `www.`, or `''` for a local file. */
const domainOf = (url: string) => new URL(url).hostname.replace(/^www\.(?=.+\.)/, '');
