import { fstatSync } from 'node:fs';
import { type Crawler, NotConfigured } from '@dragline/core';
import { counted, withCommas } from '@dragline/core/internal';
import { Meter, type Reading } from './meter.js';
import { StatusLine } from './status-line.js';

const REDRAW_MS = 500;
/** Rates are those of the last five seconds. */
const WINDOW = 10;
const STDOUT = 1;

/** Keeps a live line of pages, items, rates, queue and errors at the foot of the terminal. */
export class ProgressLine {
  readonly #crawler: Crawler;
  #line: StatusLine | undefined;
  #timer: NodeJS.Timeout | undefined;

  static fromCrawler(crawler: Crawler): ProgressLine {
    return new this(crawler);
  }

  constructor(crawler: Crawler) {
    const { settings, logger } = crawler;
    const isWanted = settings.get('PROGRESS_ENABLED') && settings.get('LOG_ENABLED') && logger.isEnabledFor('INFO');
    if (!isWanted || !process.stderr.isTTY || process.env.TERM === 'dumb') throw new NotConfigured();
    // The reader of a pipe, such as `jq` or `less`, writes to the same screen and would not erase the line first.
    if (fstatSync(STDOUT).isFIFO()) throw new NotConfigured();
    this.#crawler = crawler;
  }

  openSpider(): void {
    const { engine } = this.#crawler;
    const meter = new Meter(this.#crawler, WINDOW);
    this.#line = StatusLine.open(process.stderr, process.stdout.isTTY ? [process.stdout] : []);
    const redraw = () => this.#line?.show(describe(engine.status.state, meter.read()));
    this.#timer = setInterval(redraw, REDRAW_MS).unref();
  }

  closeSpider(): void {
    clearInterval(this.#timer);
    this.#line?.close();
  }
}

function describe(state: string, { pages, items, pagesPerSecond, itemsPerSecond, queued, errors }: Reading): string {
  return [
    ...(state === 'running' ? [] : [state]),
    `${counted(pages, 'page')} (${rate(pagesPerSecond)})`,
    `${counted(items, 'item')} (${rate(itemsPerSecond)})`,
    `${withCommas(queued)} queued`,
    counted(errors, 'error'),
  ].join(' | ');
}

const rate = (perSecond: number) => `${perSecond < 10 ? perSecond.toFixed(1) : withCommas(Math.round(perSecond))}/s`;
