import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEBIAN_PACKAGES, tempDir } from '@dragline/testing';
import {
  assertSameUrls,
  type Comparison,
  copySpider,
  readPages,
  spiderFile,
  type Task,
  withoutFragment,
} from './crawlers.js';
import { formatMeasurement, type Measurement, measure, median } from './measure.js';
import { spiderRsFolder } from './peers.js';

/** Crawls a manual, and tells which pages it found. `output` is a path that it may write to. */
type Run = (task: Task, output: string) => Promise<[Measurement, urls: Iterable<string>]>;

/** wget2's exit code when any link, as one in Python's manual does, leads to a 404. */
const SERVER_ERROR = 8;

/** The ways to crawl a manual that do not compare like for like with `dragline runspider`. */
const OTHER_CRAWLERS = {
  async 'Dragline under crawl()'({ urls, concurrency }, output) {
    const result = await measure([
      process.execPath,
      spiderFile('docs-program.mjs'),
      urls.join(','),
      `${concurrency}`,
      output,
    ]);
    return [result, readPages(output).keys()];
  },

  /** It only follows links. */
  async wget2({ urls, concurrency }, log) {
    const scope = ['--recursive', '--level=0', '--no-parent', '--accept-regex=\\.html(#|$)', '--filter-urls'];
    const options = ['--no-config', '--no-robots', '--delete-after', `--max-threads=${concurrency}`, '-o', log];
    const result = await measure([DEBIAN_PACKAGES.wget2, ...options, ...scope, ...urls], tempDir(), [0, SERVER_ERROR]);
    const fetched = readFileSync(log, 'utf8').matchAll(/^HTTP response 200 OK \[(.*)\]$/gm);
    return [result, Array.from(fetched, ([, url]) => withoutFragment(url))];
  },

  /** It takes titles and no headings, and chooses its own concurrency. */
  async 'spider-rs'({ urls }, output) {
    const script = copySpider('docs-spider-rs.mjs', await spiderRsFolder());
    return [await measure([process.execPath, script, urls.join(','), output]), readPages(output).keys()];
  },
} satisfies Record<string, Run>;

/** The median round, as a table's cell. Fails unless it finds the pages that Dragline did. */
export async function measureOther(
  crawler: keyof typeof OTHER_CRAWLERS,
  task: Task,
  { pages }: Comparison,
  rounds: number,
): Promise<string> {
  const runs: Measurement[] = [];
  for (let round = 0; round < rounds; round++) {
    const [result, urls] = await OTHER_CRAWLERS[crawler](task, join(tempDir(), 'output'));
    assertSameUrls(crawler, new Set(urls), pages);
    runs.push(result);
  }
  return formatMeasurement(median(runs));
}
