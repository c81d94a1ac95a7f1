import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { Request, type Response, Spider } from '@dragline/core';
import type { CrawlFlags } from '../command-line/crawl-flags.js';
import type { CliContext } from '../context.js';
import { runCrawl } from '../crawl/run-crawl.js';

/** Otherwise the benchmark would measure only the project's throttling, and would fill its cache with made-up pages. */
const FULL_SPEED = {
  DOWNLOAD_DELAY: 0,
  AUTOTHROTTLE_ENABLED: false,
  DEPTH_LIMIT: 0,
  ROBOTSTXT_OBEY: false,
  HTTPCACHE_ENABLED: false,
  HTTPPROXY_ENABLED: false,
};

/** `dragline bench` */
export async function bench(flags: CrawlFlags & { seconds: number }, context: CliContext): Promise<number> {
  const site = new Worker(new URL('./site.js', import.meta.url));
  const [port] = await once(site, 'message');
  let pages = 0;
  let startedAt = 0;

  class BenchSpider extends Spider {
    name = 'bench';
    customSettings = FULL_SPEED;

    start() {
      return new Request(`http://127.0.0.1:${port}/`);
    }

    parse(response: Response) {
      pages++;
      // The clock starts at the first page, so that loading the HTTP handler is not measured.
      if (pages === 1) {
        startedAt = performance.now();
        setTimeout(() => this.crawler.engine.stop('closespider_timeout'), flags.seconds * 1000).unref();
      }
      return response.followAll(response.css('a'));
    }

    closed() {
      const seconds = (performance.now() - startedAt) / 1000;
      const rate = Math.round((pages / seconds) * 60);
      console.log(`Crawled ${pages} pages in ${seconds.toFixed(1)} s (at ${rate} pages/min)`);
    }
  }

  try {
    return await runCrawl(BenchSpider, flags, context, {
      isolation: { isInspecting: true },
      overrides: { LOGSTATS_INTERVAL: 1 },
    });
  } finally {
    await site.terminate();
  }
}
