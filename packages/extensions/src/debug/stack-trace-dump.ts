import type { Worker } from 'node:worker_threads';
import { type Crawler, NotConfigured, type Request } from '@dragline/core';
import { formatEngineStatus } from '../engine-status.js';
import { LiveRefs } from '../memory/live-refs.js';

const MAX_REQUESTS = 50;

/** Logs where a crawl stands on SIGQUIT, and prints the stack of code that blocks the process. */
export class StackTraceDump {
  readonly #crawler: Crawler;
  /** Where each request is, and since when. The dump shows this because code that is awaiting has no stack. */
  readonly #inFlight = new Map<Request, { stage: string; since: number }>();
  #watchdog: Worker | undefined;
  #heartbeat: NodeJS.Timeout | undefined;

  static fromCrawler(crawler: Crawler): StackTraceDump {
    return new this(crawler);
  }

  constructor(crawler: Crawler) {
    const { settings, signals } = crawler;
    if (!settings.get('STACKDUMP_ENABLED')) throw new NotConfigured();
    this.#crawler = crawler;

    const enter = (request: Request, stage: string) => this.#inFlight.set(request, { stage, since: performance.now() });
    signals.connect('request_reached_downloader', ({ request }) => enter(request, 'the downloader'));
    signals.connect('request_left_downloader', ({ request }) => this.#inFlight.delete(request));
    // Only scheduled requests get `request_done`. One sent by `engine.download()` would otherwise be listed forever.
    const scheduled = new WeakSet<Request>();
    signals.connect('request_scheduled', ({ request }) => scheduled.add(request));
    signals.connect('response_received', ({ request, spider }) => {
      const { name } = request.callback ?? spider.defaultCallback;
      if (scheduled.has(request)) enter(request, `${name || 'its callback'} or the pipelines`);
    });
    signals.connect('request_done', ({ request }) => this.#inFlight.delete(request));
  }

  async openSpider(): Promise<void> {
    const seconds = this.#crawler.settings.get('STACKDUMP_BLOCKED_SECONDS');
    const { Worker } = await import('node:worker_threads');
    this.#watchdog = new Worker(new URL('./watchdog.js', import.meta.url), { workerData: seconds, execArgv: [] });
    this.#watchdog.on('error', (error) => this.#crawler.logger.error('The watchdog has failed', { error })).unref();
    this.#heartbeat = setInterval(() => this.#watchdog?.postMessage('alive'), (seconds * 1000) / 5).unref();
    process.on('SIGQUIT', this.#dump);
  }

  async closeSpider(): Promise<void> {
    process.off('SIGQUIT', this.#dump);
    clearInterval(this.#heartbeat);
    await this.#watchdog?.terminate();
  }

  readonly #dump = (): void => {
    const requests = [...this.#inFlight].slice(0, MAX_REQUESTS).map(([request, { stage, since }]) => {
      return `${request} in ${stage} for ${((performance.now() - since) / 1000).toFixed(1)} s`;
    });
    const sections = [
      formatEngineStatus(this.#crawler),
      ['In flight', ...(requests.length > 0 ? requests : ['nothing'])].join('\n'),
      LiveRefs.of(this.#crawler),
      `Node is waiting on: ${[...new Set(process.getActiveResourcesInfo())].join(', ')}`,
    ];
    // The user asked for this dump, so it must show at `-L WARNING` too.
    this.#crawler.logger.warning(`Received SIGQUIT\n${sections.filter(Boolean).join('\n\n')}`);
  };
}
