import { DraglineError, Request, type Response, Spider, type SpiderClass } from '@dragline/core';
import type { Page } from '@dragline/extract';
import type { CliContext } from '../context.js';
import type { CrawlFlags } from '../crawl-options.js';
import { guessUrl, metaFromFlags } from '../page-request.js';
import { runCrawl } from '../run-crawl.js';
import { UsageError } from '../usage-error.js';
import { isHtml, parseExtractor } from './extractors.js';
import { compileQuery, parseField, type Queryable } from './query.js';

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
  const hasOutput = flags.output || flags.overwriteOutput || flags.set?.FEEDS;
  const withOutput = hasOutput ? flags : { ...flags, output: ['-:jsonlines'] };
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
  const defaultFields = extract ? [] : [each ? 'text=.' : 'title=title'];
  const fields = (flags.field ?? defaultFields).map((text) => parseField(text, flags.absoluteUrls));
  const repeated = fields.find(({ name }, index) => fields.findIndex((other) => other.name === name) < index);
  if (repeated) throw new UsageError(`--field ${repeated.name} is given twice.`);
  const unless = flags.each ?? (flags.field && fields[0].source);
  if (flags.browser === 'auto' && unless === undefined) {
    throw new UsageError('--browser auto needs --each or a --field, to tell which pages lack their data.');
  }
  const meta = metaFromFlags({ browser: flags.browser === 'auto' ? { unless } : flags.browser });

  return class extends Spider {
    name = 'scrape';
    allowedDomains = urls.map((url) => new URL(url).hostname.replace(/^www\.(?=.+\.)/, '')).filter(Boolean);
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
        // A local file has no site to stay on but the disk.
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
      } else if (this.#matches === 0) this.logger.warning(`--each ${flags.each} matched nothing.`);
      else this.#reportMisses();
    }

    #reportMisses(): void {
      for (const name of this.#unmatched) this.logger.warning(`--field ${name} matched nothing.`);
      if (!extract || this.#pagesWithoutItems === 0) return;
      const missed = `--extract ${flags.extract} found nothing`;
      if (this.#pagesWithoutItems < this.#pages)
        this.logger.info(`${missed} on ${this.#pagesWithoutItems} of ${this.#pages} pages.`);
      else this.logger.warning(`${missed}. If scripts build the page, try --browser.`);
    }

    #read(within: Queryable & Page, response: Response): object[] {
      const entries = fields.map(({ name, read }) => [name, read(within, response)] as const);
      for (const [name, value] of entries) if (value?.length) this.#unmatched.delete(name);
      this.#matches++;
      const { url } = response;
      const selected = Object.fromEntries(entries);
      if (!extract) return [{ ...(!flags.field && { url }), ...selected }];
      return isHtml(response) ? extract(within, url).map((found) => ({ url, ...found, ...selected })) : [];
    }
  };
}
