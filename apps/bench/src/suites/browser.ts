import { join } from 'node:path';
import { CLI_PATH, readJsonLines, serve, tempDir } from '@dragline/testing';
import { type Measurement, measure, median, printTable, requirePackages } from '../measure.js';

const PAGES = 50;
const SCRIPTED_EVERY = 10;
const MODES = { 'Every page rendered': ['--browser'], '`unless`': ['--browser', 'auto'] };

function page(number: number): string {
  const heading = `<h1>${number}</h1>`;
  if (number % SCRIPTED_EVERY !== SCRIPTED_EVERY - 1) return heading;
  return `<body><script>document.body.insertAdjacentHTML('beforeend', '${heading}')</script>`;
}

/** Scrapes a site on which one page in ten needs its script, rendering all pages or only those. */
export async function run(rounds: number): Promise<void> {
  requirePackages('chromium');
  const site = await serve(({ url = '' }) => page(Number(url.slice(1))));
  const urls = Array.from({ length: PAGES }, (_, number) => `${site.url}/${number}`);

  const results: [mode: string, Measurement][] = [];
  for (const [mode, flags] of Object.entries(MODES)) {
    const runs: Measurement[] = [];
    for (let round = 0; round < rounds; round++) {
      const folder = tempDir();
      const scrape = ['scrape', ...urls, '--field', 'page=h1::text', '-O', 'pages.jsonl', ...flags];
      runs.push(await measure([process.execPath, CLI_PATH, ...scrape], folder));
      const pages = readJsonLines<{ page: string | null }>(join(folder, 'pages.jsonl')).map(({ page }) => page);
      if (pages.length !== PAGES || pages.includes(null) || new Set(pages).size !== PAGES) {
        throw new Error(`${mode}: the items are not the ${PAGES} pages, once each.`);
      }
    }
    results.push([mode, median(runs)]);
  }
  const [[, all]] = results;
  printTable(
    [`${PAGES} pages`, 'Time', 'Speed'],
    results.map(([mode, { seconds }]) => [mode, `${seconds.toFixed(1)} s`, `${(all.seconds / seconds).toFixed(1)}x`]),
  );
}
