import { type Item, type Plugin, Request, type Response, type SettingsInit } from '@dragline/core';
import type { TestRedis } from './redis-server.js';
import { createCrawl, type SpiderSketch } from './run-spider.js';
import { until } from './wait.js';

/** Gives the function that starts a worker of a shared crawl in this process. */
export function workersWith(scheduler: () => Plugin) {
  return (redis: { url: string }, site: Plugin, sketch: SpiderSketch, settings: SettingsInit = {}, args = {}) => {
    const worker = createCrawl(sketch, {
      plugins: [site, scheduler()],
      settings: { SCHEDULER_URL: redis.url, ...settings },
      args,
    });
    return { ...worker, engine: worker.crawler.engine, result: worker.crawler.crawl() };
  };
}

type Worker = ReturnType<ReturnType<typeof workersWith>>;

export const joined = (...workers: Worker[]) =>
  until(() => workers.every(({ engine }) => engine.status.state !== 'starting'));
export const ended = (...workers: Worker[]) => Promise.all(workers.map(({ result }) => result));

export const range = (count: number) => Array.from({ length: count }, (_, at) => at);
export const urls = (host: string, count: number) => range(count).map((page) => `http://${host}/${page}`);
export const pageOf = ({ url }: { url: string }) => Number(url.split('/').at(-1));

/** The `page` of every item, in rising order. */
export const pagesOf = (...workers: { items: Item[] }[]) =>
  workers.flatMap(({ items }) => items.map(({ page }) => Number(page))).sort((a, b) => a - b);

/** A spider on whose site each page links to two more, and back to the first. */
export const tree = (pages: number): SpiderSketch => ({
  start: () => new Request('http://site/0'),
  *parse(response: Response) {
    const page = pageOf(response);
    yield { page };
    for (const next of [0, 2 * page + 1, 2 * page + 2]) if (next < pages) yield new Request(`http://site/${next}`);
  },
});

/** A spider that follows no links. */
export const flat = (startUrls: string[]): SpiderSketch => ({
  startUrls,
  parse: (response: Response) => ({ page: pageOf(response) }),
});

/** How many requests of a crawl Redis still has, in the frontier's queue or as unfinished jobs. */
export async function undoneIn(redis: TestRedis, crawl = 'test'): Promise<number> {
  const lua = `
    local function size(command, key) return redis.call(command, ARGV[1] .. key) end
    return size('ZCARD', 'queue') + size('LLEN', 'requests:wait') + size('LLEN', 'requests:active')
      + size('ZCARD', 'requests:prioritized') + size('ZCARD', 'requests:delayed')`;
  return Number(await redis.command('EVAL', lua, '0', `dragline:${crawl}:`));
}

/** Makes a killed worker look as it would after `SCHEDULER_LEASE`, so that a test can use a lease that never ends. */
export async function expireWorker(redis: TestRedis, crawl: string, name: string): Promise<void> {
  const lua = `
    local prefix, name = ARGV[1], ARGV[2]
    for _, worker in ipairs(redis.call('ZRANGE', prefix .. 'workers', 0, -1)) do
      if string.match(worker, '^[^/]*') == name then redis.call('ZREM', prefix .. 'workers', worker) end
    end
    for _, id in ipairs(redis.call('LRANGE', prefix .. 'requests:active', 0, -1)) do
      local job = prefix .. 'requests:' .. id
      if redis.call('HGET', job, 'pb') == name then redis.call('DEL', job .. ':lock') end
    end
    redis.call('DEL', prefix .. 'requests:stalled-check')`;
  await redis.command('EVAL', lua, '0', `dragline:${crawl}:`, name);
}
