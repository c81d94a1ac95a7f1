import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CLI_PATH, PYTHON, readJsonLines, tempDir } from '@dragline/testing';
import { formatMeasurement, type Measurement, measure, median, printTable } from './measure.js';
import { crawleeFolder } from './peers.js';

/** What every crawler is asked to do. */
export interface Task {
  /** Names the spider's file for each crawler, in `spiders/`. */
  readonly spider: 'docs' | 'docs-unique' | 'real-pages';
  readonly urls: readonly string[];
  /** Requests at a time in all. One host gets 16 at most. */
  readonly concurrency: number;
  /** The authority that Dragline is to trust. The peers verify no certificates. */
  readonly caFile?: string;
  /** The share of pages whose title may differ, where parsers have room to disagree. */
  readonly titleTolerance?: number;
}

export interface Comparison {
  readonly name: string;
  /** The titles that Dragline found, by URL. */
  readonly pages: ReadonlyMap<string, string>;
  /** Dragline's first. */
  readonly results: Measurement[];
}

export const spiderFile = (name: string) => fileURLToPath(new URL(`../spiders/${name}`, import.meta.url));

/** Copies a spider to where the packages that it imports are installed. */
export function copySpider(name: string, folder: string): string {
  copyFileSync(spiderFile(name), join(folder, name));
  return join(folder, name);
}

/** Dragline and Scrapy take the same flags. */
function flags({ urls, concurrency }: Task, output: string): string[] {
  return ['-a', `startUrls=${urls.join(',')}`, '-s', `CONCURRENT_REQUESTS=${concurrency}`, '-L', 'INFO', '-O', output];
}

/** The same spider in each crawler, writing JSON Lines to `output`. */
export const CRAWLERS = {
  Dragline(task, output) {
    const trust = task.caFile ? ['-s', `DOWNLOAD_CA_FILE=${task.caFile}`] : [];
    const spider = spiderFile(`${task.spider}.ts`);
    return measure([process.execPath, CLI_PATH, 'runspider', spider, ...flags(task, output), ...trust]);
  },
  Scrapy: (task, output) =>
    measure([PYTHON, '-B', '-m', 'scrapy', 'runspider', spiderFile(`${task.spider}.py`), ...flags(task, output)]),
  async Crawlee({ spider, urls, concurrency }, output) {
    // Its `enqueueLinks` puts a page's links in a set by itself.
    const name = spider === 'docs-unique' ? 'docs' : spider;
    const script = copySpider(`${name}-crawlee.mjs`, await crawleeFolder());
    return measure([process.execPath, script, urls.join(','), String(concurrency), output]);
  },
} satisfies Record<string, (task: Task, output: string) => Promise<Measurement>>;

/** Runs the crawlers in turn, and fails unless all found the same URLs and titles. */
export async function compareCrawlers(name: string, task: Task, rounds: number): Promise<Comparison> {
  const runs = new Map(Object.keys(CRAWLERS).map((crawler): [string, Measurement[]] => [crawler, []]));
  let expected: Map<string, string> | undefined;
  for (let round = 0; round < rounds; round++) {
    for (const [crawler, run] of Object.entries(CRAWLERS)) {
      const output = join(tempDir(), 'pages.jsonl');
      const result = await run(task, output);
      runs.get(crawler)?.push(result);

      const pages = readPages(output);
      console.log(`${crawler}: ${pages.size} pages in ${result.seconds} s`);
      expected ??= pages;
      assertSameUrls(crawler, new Set(pages.keys()), expected);
      const differing = [...expected].filter(([url, title]) => pages.get(url) !== title);
      if (differing.length > (task.titleTolerance ?? 0) * pages.size) {
        throw new Error(`${crawler} and Dragline differ on ${differing.length} titles, such as ${differing[0][0]}`);
      }
    }
  }
  return { name, pages: expected ?? new Map(), results: [...runs.values()].map(median) };
}

export function printComparisons(comparisons: Comparison[]): void {
  const rows = comparisons.map(({ name, pages, results }) => {
    const [ours, ...peers] = results;
    return [
      `${name} (${pages.size.toLocaleString('en')} pages)`,
      ...results.map(formatMeasurement),
      `${(Math.min(...peers.map((peer) => peer.seconds)) / ours.seconds).toFixed(1)}x`,
      `${(ours.megabytes / Math.min(...peers.map((peer) => peer.megabytes))).toFixed(2)}x`,
    ];
  });
  printTable(['Site', ...Object.keys(CRAWLERS), 'Speed against the faster peer', 'Memory against the smaller'], rows);
}

/** Which link to a page is followed first, and so which fragment a peer's URL for it has, is up to chance. */
export const withoutFragment = (url: string) => url.split('#')[0];

/** The titles in a feed, by URL. */
export function readPages(path: string): Map<string, string> {
  const pages = readJsonLines<{ url: string; title: string }>(path);
  return new Map(pages.map(({ url, title }) => [withoutFragment(url), title]));
}

export function assertSameUrls(crawler: string, urls: ReadonlySet<string>, expected: Comparison['pages']): void {
  const differing = [...urls, ...expected.keys()].filter((url) => urls.has(url) !== expected.has(url));
  if (urls.size === 0 || differing.length > 0) {
    throw new Error(`${crawler} and Dragline did not find the same pages:\n${differing.slice(0, 10).join('\n')}`);
  }
}
