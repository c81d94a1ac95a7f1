import { ok } from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { serve } from './http-server.js';
import { startCli } from './processes.js';
import type { Random } from './random.js';
import { readJsonLines } from './run-spider.js';
import { tempDir } from './temp-dir.js';

/**
 * When a run is killed: once it has opened, has made some requests, is sending what is gone, has closed its pipelines,
 * has delivered a file, or has moved its state on and is yet to end its job.
 */
export const CHANGE_MOMENTS = ['opened', 'crawl', 'gone', 'delivery', 'delivered', 'settled'] as const;
export type ChangeMoment = (typeof CHANGE_MOMENTS)[number];

export interface Night {
  /** The changes that each feed has too often or too seldom. Empty if all is well. */
  readonly faults: string[];
  readonly changeCount: number;
  /** The moments at which a SIGKILL met a living process. */
  readonly kills: ChangeMoment[];
}

const ITEMS_A_PAGE = 10;
const FEEDS = ['whole', 'batched'];
/** What a run prints at each moment, and the most milliseconds between that and the kill. */
const CUES: Record<Exclude<ChangeMoment, 'crawl'>, [text: string, delay: number]> = {
  opened: ['Spider opened', 50],
  gone: ['Sending gone', 40],
  delivery: ['Pipelines closed', 15],
  delivered: ['Stored jsonl feed', 15],
  settled: ['State closed', 15],
};

/** The waits widen the late moments, and give a job's commits the chance to come in the middle of them. */
const SPIDER = `
import { setTimeout as sleep } from 'node:timers/promises';
import { Spider } from 'dragline';

class Cues {
  async processItem(item, spider) {
    if (item._change !== 'gone') return item;
    spider.logger.info('Sending gone');
    await sleep(2);
    return item;
  }

  closeSpider(spider) {
    spider.logger.info('Pipelines closed');
  }
}

export default class Shop extends Spider {
  name = 'shop';
  customSettings = { ITEM_PIPELINES: { cues: { use: Cues, order: 1060 } } };

  async *parse(response) {
    const { items, links } = response.json();
    yield* items;
    await sleep(10);
    yield* response.followAll(links);
  }

  async closed() {
    this.logger.info('State closed');
    await sleep(30);
  }
}
`;

/** A shop that changes every night, and the built command line that crawls it as cron would. */
export async function startChangingShop(pages: number, random: Random) {
  const cwd = tempDir({ 'shop.mjs': SPIDER });
  const prices = new Map<number, number>();
  let onRequest = () => {};
  const site = await serve(({ url = '', headers }, response) => {
    onRequest();
    const page = Number(url.slice(1));
    const skus = Array.from({ length: ITEMS_A_PAGE }, (_, index) => page * ITEMS_A_PAGE + index);
    const items = skus.filter((sku) => prices.has(sku)).map((sku) => ({ sku, price: prices.get(sku) }));
    const links = [2 * page + 1, 2 * page + 2].filter((to) => to < pages).map((to) => `/${to}`);
    const etag = `"${skus.map((sku) => prices.get(sku)).join('-')}"`;
    response.writeHead(headers['if-none-match'] === etag ? 304 : 200, { ETag: etag });
    response.end(JSON.stringify({ items, links }));
  });

  const settings = {
    CHANGES_DIR: 'state',
    CHANGES_KEY: 'sku',
    JOBDIR: 'job',
    JOBDIR_FORGET_AFTER: 0,
    JOBDIR_COMMIT_INTERVAL: 0.02,
    CHECKS: JSON.stringify({ min_items: pages, max_drop: 0.5 }),
    FEEDS: JSON.stringify({ 'batched/%(batch_time)s.jsonl': { batch_item_count: 25 } }),
  };
  const args = [
    ...['runspider', 'shop.mjs', '-a', `startUrls=${site.url}/0`, '-O', 'whole/%(time)s.jsonl'],
    ...Object.entries(settings).flatMap(([name, value]) => ['-s', `${name}=${value}`]),
  ];

  /** Edits about half of the pages, and gives the changes that a crawl must export. */
  function editSite(): string[] {
    const isFirst = prices.size === 0;
    const edited = Array.from({ length: pages }, () => isFirst || random.oneIn(2));
    return Array.from({ length: pages * ITEMS_A_PAGE }).flatMap((_, sku) => {
      if (!edited[Math.floor(sku / ITEMS_A_PAGE)] || (!isFirst && random.oneIn(2))) return [];
      const price = prices.get(sku);
      if (price !== undefined && random.oneIn(3)) {
        prices.delete(sku);
        return `gone ${sku} undefined`;
      }
      prices.set(sku, (price ?? 0) + 1);
      return `${price === undefined ? 'new' : 'changed'} ${sku} ${prices.get(sku)}`;
    });
  }

  /** Tells whether the run was killed. */
  async function runUntil(moment: ChangeMoment | undefined): Promise<boolean> {
    const { child, exited } = startCli(args, { cwd });
    const killWithin = (ms: number) => setTimeout(() => child.kill('SIGKILL'), random.below(ms));
    let countdown = 1 + random.below(pages / 2);
    onRequest = () => void (moment === 'crawl' && --countdown === 0 && killWithin(30));
    let cue = moment && moment !== 'crawl' ? CUES[moment] : undefined;
    child.stderr.on('data', (text: string) => {
      if (!cue || !text.includes(cue[0])) return;
      killWithin(cue[1]);
      cue = undefined;
    });
    const { code, stderr } = await exited;
    ok(!/ERROR|WARNING/.test(stderr) && (code === 0 || (moment && code === null)), `Exit ${code}:\n${stderr}`);
    return code === null;
  }

  // Every night's files are read again, as a later run must not have touched them.
  const expected: string[] = [];
  function findFaults(feed: string): string[] {
    const folder = join(cwd, feed);
    const surplus = new Map<string, number>();
    const add = (change: string, count: number) => surplus.set(change, (surplus.get(change) ?? 0) + count);
    for (const name of existsSync(folder) ? readdirSync(folder) : []) {
      for (const { _change, sku, price } of readJsonLines(join(folder, name))) add(`${_change} ${sku} ${price}`, 1);
    }
    for (const change of expected) add(change, -1);
    return [...surplus].flatMap(([change, count]) => (count === 0 ? [] : `${feed}: ${count} of ${change}`));
  }

  /** Edits the site, runs the command until one run is killed at each moment, and lets a last one finish. */
  return async function night(moments: readonly ChangeMoment[]): Promise<Night> {
    const changes = editSite();
    expected.push(...changes);
    const kills: ChangeMoment[] = [];
    for (const moment of moments) if (await runUntil(moment)) kills.push(moment);
    await runUntil(undefined);
    return { faults: FEEDS.flatMap(findFaults), changeCount: changes.length, kills };
  };
}
