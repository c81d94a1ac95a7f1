import { strictEqual } from 'node:assert/strict';
import { readFileSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CLI_PATH, DEBIAN_PACKAGES, readJsonLines, startNginx, tempDir } from '@dragline/testing';
import { type Measurement, measure, median, printTable, requirePackages } from '../measure.js';

const CHANGES = ['-s', 'CHANGES_DIR=state', '-s', 'CHANGES_KEY=url'];
const CRAWLS = { 'Without CHANGES_DIR': [], 'The first crawl': CHANGES, 'A recrawl, with nothing changed': CHANGES };

/** What a recrawl of an unchanged site costs, in time and in the bytes that the server sends. */
export async function run(rounds: number): Promise<void> {
  requirePackages('nginx-light', 'postgresql-doc-15');
  const log = join(tempDir(), 'access.log');
  const { url } = await startNginx(`root ${DEBIAN_PACKAGES['postgresql-doc-15']}; access_log ${log} bytes;`);
  const spider = fileURLToPath(new URL('../../spiders/docs.ts', import.meta.url));
  const command = [process.execPath, CLI_PATH, 'runspider', spider, '-a', `startUrls=${url}/index.html`];

  const results = Object.keys(CRAWLS).map((title) => ({ title, runs: [] as Measurement[], bytes: 0, items: 0 }));
  let stored = 0;
  for (let round = 0; round < rounds; round++) {
    const cwd = tempDir();
    for (const [index, flags] of Object.values(CRAWLS).entries()) {
      const result = results[index];
      truncateSync(log);
      result.runs.push(await measure([...command, '-O', 'pages.jsonl', ...flags], cwd));
      const sizes = readFileSync(log, 'utf8').split('\n').map(Number);
      result.bytes = sizes.reduce((sum, size) => sum + size);
      result.items = new Set(readJsonLines(join(cwd, 'pages.jsonl')).map(({ url }) => url)).size;
    }
    stored = statSync(join(cwd, 'state/pages.mdb')).size;
  }

  const [plain, first, again] = results;
  strictEqual(first.items, plain.items);
  strictEqual(again.items, 0);
  printTable(
    [`postgresql-doc-15 (${plain.items.toLocaleString('en')} pages)`, 'Time', 'Bytes sent', 'Share'],
    results.map(({ title, runs, bytes }) => [
      title,
      `${median(runs).seconds.toFixed(2)} s`,
      bytes.toLocaleString('en'),
      `${((100 * bytes) / first.bytes).toFixed(1)}%`,
    ]),
  );
  console.log(`The pages take ${stored.toLocaleString('en')} bytes on disk.`);
}
