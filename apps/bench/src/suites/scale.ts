import { join } from 'node:path';
import { DEBIAN_PACKAGES, tempDir } from '@dragline/testing';
import { CRAWLERS, readPages } from '../crawlers.js';
import { type Measurement, median, printTable, requirePackages } from '../measure.js';
import { serveCopies } from '../sites.js';

/** Shows how Dragline's time per page and memory change with ten times the pages. */
export async function run(rounds: number): Promise<void> {
  requirePackages('nginx-light', 'postgresql-doc-15');
  const rows: string[][] = [];
  for (const copies of [4, 40]) {
    const urls = await serveCopies(DEBIAN_PACKAGES['postgresql-doc-15'], copies);
    const output = join(tempDir(), 'pages.jsonl');
    const runs: Measurement[] = [];
    for (let round = 0; round < rounds; round++)
      runs.push(await CRAWLERS.Dragline({ spider: 'docs', urls, concurrency: 16 }, output));

    const { seconds, megabytes } = median(runs);
    const { size } = readPages(output);
    rows.push([
      size.toLocaleString('en'),
      `${seconds} s`,
      `${((seconds * 1000) / size).toFixed(2)} ms`,
      `${megabytes.toFixed(0)} MB`,
    ]);
  }
  printTable(['Pages', 'Time', 'Time per page', 'Peak memory'], rows);
}
