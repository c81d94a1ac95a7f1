import { hostname } from 'node:os';
import { type Crawler, DraglineError, NotConfigured } from '@dragline/core';
import { formatEngineStatus } from '../engine-status.js';
import { formatStats, notify } from '../mail/notify.js';

const MIB = 1024 * 1024;
const THRESHOLDS = [
  ['warning', 'MEMUSAGE_WARNING_MB'],
  ['limit', 'MEMUSAGE_LIMIT_MB'],
] as const;

const inMib = (bytes: number) => `${Math.ceil(bytes / MIB)} MiB`;

/** Measures the resident memory of the process, warns at `MEMUSAGE_WARNING_MB`, and closes at `MEMUSAGE_LIMIT_MB`. */
export class MemoryUsage {
  readonly #crawler: Crawler;
  /** The thresholds that have been exceeded, each with the promise of its mail. Each is reported once. */
  readonly #alerts = new Map<'warning' | 'limit', Promise<void>>();
  #timer: NodeJS.Timeout | undefined;

  static fromCrawler(crawler: Crawler): MemoryUsage {
    return new this(crawler);
  }

  constructor(crawler: Crawler) {
    if (!crawler.settings.get('MEMUSAGE_ENABLED')) throw new NotConfigured();
    this.#crawler = crawler;
  }

  openSpider(): void {
    const { settings, stats } = this.#crawler;
    stats.setValue('memusage/startup', this.#measure());
    this.#timer = setInterval(() => this.#check(), settings.get('MEMUSAGE_CHECK_INTERVAL_SECONDS') * 1000).unref();
  }

  async closeSpider(): Promise<void> {
    clearInterval(this.#timer);
    this.#measure();
    await Promise.all(this.#alerts.values());
    if (this.#crawler.settings.get('MEMUSAGE_REPORT')) await this.#report();
  }

  #measure(): number {
    const bytes = process.memoryUsage.rss();
    this.#crawler.stats.maxValue('memusage/max', bytes);
    return bytes;
  }

  #check(): void {
    const { settings, logger, engine } = this.#crawler;
    const used = this.#measure();
    for (const [level, name] of THRESHOLDS) {
      const size = settings.get(name);
      const isExceeded = size > 0 && used > size * MIB;
      if (!isExceeded || this.#alerts.has(level)) continue;
      const message = `The process uses ${inMib(used)} of memory, and ${name} is ${size}.`;
      this.#alerts.set(level, this.#alert(level, message));
      if (level === 'warning') {
        logger.warning(message);
      } else {
        this.#crawler.fail(new DraglineError('MEMORY_LIMIT_EXCEEDED', message));
        engine.stop('memusage_exceeded');
      }
    }
  }

  async #alert(level: string, message: string): Promise<void> {
    const { stats } = this.#crawler;
    stats.setValue(`memusage/${level}_reached`, 1);
    if (await this.#mail(level, message)) stats.setValue(`memusage/${level}_notified`, 1);
  }

  async #report(): Promise<void> {
    const { stats, logger } = this.#crawler;
    const { rss, heapUsed, external } = process.memoryUsage();
    const startup = stats.getValue<number>('memusage/startup', 0);
    const max = Math.max(stats.getValue<number>('memusage/max', 0), rss);
    const message =
      `Memory: ${inMib(startup)} at the start, ${inMib(max)} at most, and ${inMib(rss)} at the end, ` +
      `with ${inMib(heapUsed)} in the heap and ${inMib(external)} in buffers.`;
    logger.info(message);
    await this.#mail('report', message);
  }

  #mail(topic: string, message: string): Promise<boolean> {
    const crawler = this.#crawler;
    const subject = `Dragline memory ${topic} for ${crawler.spider.name} on ${hostname()}`;
    const body = [message, formatEngineStatus(crawler), formatStats(crawler)].join('\n\n');
    return notify(crawler, crawler.settings.get('MEMUSAGE_NOTIFY_MAIL'), subject, body);
  }
}
