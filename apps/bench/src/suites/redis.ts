import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gate, readJsonLines, runCli, startCli, tempDir, until } from '@dragline/testing';
import { startRedis, type TestRedis } from '@dragline/testing/redis-server';
import { serveTree, TREE_SPIDER } from '@dragline/testing/tree-site';
import { printTable, requirePackages } from '../measure.js';

const LATENCY_MS = 100;
const CONCURRENCY = 16;
const PAGES_PER_WORKER = 1200;
const QUEUED = 100_000;

const FILLER = `
import { Request, Spider } from 'dragline';

export default class Filler extends Spider {
  *start() {
    this.crawler.engine.pause();
    for (let page = 0; page < ${QUEUED}; page++) {
      yield new Request(this.site + '/catalogue/product-' + page + '.html', { headers: { Referer: this.site + '/catalogue/' } });
    }
    this.crawler.engine.stop();
  }
}`;

interface Run {
  readonly pagesPerSecond: number;
  /** Redis's CPU time for a page. */
  readonly microseconds: number;
  readonly commands: number;
}

const flagsOf = (settings: object) => Object.entries(settings).flatMap(([name, value]) => ['-s', `${name}=${value}`]);

/** Pages a second for 1, 2 and 4 workers on a slow site, and what a request costs Redis in CPU time and memory. */
export async function run(rounds: number): Promise<void> {
  requirePackages('redis-server');
  const redis = await startRedis();
  const rows: string[][] = [];
  const cases = [
    { name: '1, without Redis', workers: 1, shared: false },
    ...[1, 2, 4].map((workers) => ({ name: `${workers}`, workers, shared: true })),
  ];
  let alone: number | undefined;
  for (const { name, workers, shared } of cases) {
    const runs: Run[] = [];
    // Only the rows for one worker are compared closely.
    while (runs.length < (workers === 1 ? rounds : 1)) runs.push(await crawl(redis, workers, shared));
    runs.sort((a, b) => a.pagesPerSecond - b.pagesPerSecond);
    const { pagesPerSecond, microseconds, commands } = runs[runs.length >> 1];
    alone ??= pagesPerSecond;
    const share = `${((100 * pagesPerSecond) / workers / alone).toFixed(0)}%`;
    const cost = [commands.toFixed(0), `${microseconds.toFixed(0)} µs`, (1e6 / microseconds).toFixed(0)];
    rows.push([name, pagesPerSecond.toFixed(0), share, ...cost.map((cell) => (shared ? cell : ''))]);
  }
  const costs = ['Commands a page', "Redis's CPU a page", 'Pages/s that would fill Redis'];
  printTable(['Workers', 'Pages/s', 'Speed kept by each', ...costs], rows);
  printTable(['Bytes a waiting request', 'Bytes a seen request'], [await measureMemory(redis)]);
}

/** Timed from when every worker has joined to the last page. Fails unless each page's item arrives exactly once. */
async function crawl(redis: TestRedis, workers: number, shared: boolean): Promise<Run> {
  await redis.command('FLUSHDB');
  const pages = workers * PAGES_PER_WORKER;
  const { opened, open } = gate();
  const site = await serveTree(pages, { latency: LATENCY_MS, before: () => opened });
  const cwd = tempDir({ 'tree.mjs': TREE_SPIDER });
  const flags = flagsOf({
    CONCURRENT_REQUESTS: CONCURRENCY,
    CONCURRENT_REQUESTS_PER_DOMAIN: 2 * workers * CONCURRENCY,
    ...(shared && { SCHEDULER_URL: redis.url }),
  });
  const command = ['runspider', 'tree.mjs', '-a', `site=${site.url}`, '-o', '%(worker)s.jsonl', ...flags];
  const started = Array.from({ length: workers }, (_, at) => startCli([...command, '-a', `worker=${at}`], { cwd }));
  await until(() => started.every(({ output }) => output.stderr.includes('Spider opened')));

  const [cpuBefore, commandsBefore] = [await cpuSeconds(redis), await info(redis, 'total_commands_processed')];
  const startedAt = performance.now();
  open();
  for (const { code, stderr } of await Promise.all(started.map(({ exited }) => exited))) {
    if (code !== 0) throw new Error(`A worker exited with ${code}:\n${stderr}`);
  }
  const seconds = (site.requests[site.requests.length - 1].time + LATENCY_MS - startedAt) / 1000;
  const microseconds = (((await cpuSeconds(redis)) - cpuBefore) * 1e6) / pages;
  const commands = ((await info(redis, 'total_commands_processed')) - commandsBefore) / pages;
  await site.close();

  const feeds = readdirSync(cwd).filter((name) => name.endsWith('.jsonl'));
  const scraped = feeds.flatMap((name) => readJsonLines(join(cwd, name)).map(({ page }) => page));
  if (scraped.length !== pages || new Set(scraped).size !== pages) {
    throw new Error(`${pages} pages gave ${scraped.length} items, ${new Set(scraped).size} of them distinct.`);
  }
  return { pagesPerSecond: pages / seconds, microseconds, commands };
}

async function measureMemory(redis: TestRedis): Promise<string[]> {
  await redis.command('FLUSHDB');
  const before = await info(redis, 'used_memory');
  const flags = flagsOf({ SCHEDULER_URL: redis.url, START_READ_AHEAD: 2 * QUEUED });
  const cwd = tempDir({ 'filler.mjs': FILLER });
  const { stderr } = await runCli(['runspider', 'filler.mjs', '-a', 'site=http://127.0.0.1:1', ...flags], { cwd });
  const [queued] = await redis.command('SCARD', 'dragline:Filler:seen');
  if (Number(queued) !== QUEUED) throw new Error(`${queued} of ${QUEUED} requests were queued:\n${stderr}`);

  const [seen] = await redis.command('MEMORY', 'USAGE', 'dragline:Filler:seen');
  return [(await info(redis, 'used_memory')) - before, Number(seen)].map((bytes) => (bytes / QUEUED).toFixed(0));
}

async function cpuSeconds(redis: TestRedis): Promise<number> {
  return (await info(redis, 'used_cpu_user')) + (await info(redis, 'used_cpu_sys'));
}

async function info(redis: TestRedis, name: string): Promise<number> {
  return Number((await redis.command('INFO')).find((line) => line.startsWith(`${name}:`))?.split(':')[1]);
}
