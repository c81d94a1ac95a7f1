import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { start, tempDir } from '@dragline/testing';
import { unpackDataSet } from '@dragline/testing/data-sets';
import { htmlToText, parsePrice, Response, readProduct } from 'dragline';
import { printTable } from '../measure.js';
import { extractorsFolder } from '../peers.js';

interface ContentPage {
  readonly path: string;
  readonly url: string;
  readonly type: string;
  readonly label: string;
  readonly isHeldOut: boolean;
}

/** What workloads/extract.mjs writes for a page. */
interface Extracted {
  readonly text?: string;
  readonly html?: string;
  readonly error?: string;
  readonly milliseconds: number;
}

const WORKLOAD = fileURLToPath(new URL('../../workloads/extract.mjs', import.meta.url));

const readJson = <T>(...path: string[]): T => JSON.parse(readFileSync(join(...path), 'utf8'));
const mean = (numbers: number[]) => numbers.reduce((sum, number) => sum + number, 0) / numbers.length;

/** Scores extraction against public labels. The pages that the rules were tuned on and the others are scored apart. */
export async function run(): Promise<void> {
  await compareContent();
  scoreProducts();
  scorePrices();
}

async function compareContent(): Promise<void> {
  const folder = unpackDataSet('content-pages');
  type Labels = Record<string, { url: string | null; type: string; main_content: string | null }>;
  const pages = Object.entries(readJson<Labels>(folder, 'labels.json'))
    .sort(([a], [b]) => Number(a) - Number(b))
    .map(([id, { url, type, main_content }]) => ({
      path: join(folder, `${id}.html`),
      url: url || 'https://unknown.example/',
      type,
      label: main_content ?? '',
      // As in packages/extract/scripts/fit-weights.js.
      isHeldOut: Number(id) % 4 === 0,
    }));
  const heldOut = pages.filter(({ isHeldOut }) => isHeldOut);
  const tuned = pages.filter(({ isHeldOut }) => !isHeldOut);

  const peers = await extractorsFolder();
  const rows = [
    ['Dragline, tuned on', tuned, await extract('Dragline', tuned, peers)],
    ['Dragline, held out', heldOut, await extract('Dragline', heldOut, peers)],
    ['Readability, held out', heldOut, await extract('Readability', heldOut, peers)],
    // Defuddle takes minutes, so its results are kept beside it.
    ['Defuddle, held out', heldOut, await extract('Defuddle', heldOut, peers, join(peers, 'Defuddle.json'))],
  ] as const;

  const types = [...new Set(pages.map(({ type }) => type))].sort();
  printTable(
    ['Main content, word F1', 'Pages', 'All', ...types, 'CPU a page', 'Errors'],
    rows.map(([name, some, results]) => {
      const scores = some.map(({ label }, at) => wordF1(results[at].text ?? htmlToText(results[at].html ?? ''), label));
      const byType = types.map((type) => scores.filter((_, at) => some[at].type === type));
      return [
        name,
        String(some.length),
        ...[scores, ...byType].map((group) => mean(group).toFixed(3)),
        `${mean(results.map(({ milliseconds }) => milliseconds)).toFixed(1)} ms`,
        String(results.filter(({ error }) => error).length),
      ];
    }),
  );
}

async function extract(
  name: string,
  pages: ContentPage[],
  peers: string,
  resultFile = join(tempDir(), 'results'),
): Promise<Extracted[]> {
  if (existsSync(resultFile))
    console.log(`${name}'s results are from an earlier run. To measure again, delete ${resultFile}`);
  else {
    const work = {
      library: import.meta.resolve('dragline'),
      peers,
      pages: pages.map(({ path, url }) => ({ path, url })),
    };
    const workFile = join(tempDir({ work: JSON.stringify(work) }), 'work');
    const { code, stderr } = await start(process.execPath, [WORKLOAD, name, workFile, resultFile]).exited;
    if (code !== 0) throw new Error(`${name} exited with ${code}:\n${stderr}`);
  }
  const results = readJson<Extracted[]>(resultFile);
  if (results.length !== pages.length) throw new Error(`${resultFile} is for other pages. Delete it.`);
  return results;
}

/** The F1 of two texts as bags of lower-cased words. */
function wordF1(found: string, wanted: string): number {
  const [foundWords, wantedWords] = [found, wanted].map((text) => text.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? []);
  const left = new Map<string, number>();
  for (const word of wantedWords) left.set(word, (left.get(word) ?? 0) + 1);
  let shared = 0;
  for (const word of foundWords) {
    const count = left.get(word) ?? 0;
    if (count > 0) shared++;
    left.set(word, count - 1);
  }
  const total = foundWords.length + wantedWords.length;
  return total === 0 ? 1 : (2 * shared) / total;
}

function scoreProducts(): void {
  const folder = unpackDataSet('product-pages');
  const labels = readJson<Record<string, { url: string; price?: string[]; sku?: string[] }>>(folder, 'labels.json');
  const examples = Object.entries(labels).map(([id, { url, price, sku }]) => ({
    wanted: { price: price?.map(Number), sku },
    found: readProduct(new Response(url, { body: readFileSync(join(folder, `${id}.html`)), encoding: 'utf-8' })),
  }));
  const f1 = (field: 'price' | 'sku') => {
    const right = examples.filter(({ wanted, found }) => wanted[field]?.some((value) => value === found[field]));
    const given = examples.filter(({ found }) => found[field] !== undefined);
    const labelled = examples.filter(({ wanted }) => wanted[field]);
    return ((2 * right.length) / (given.length + labelled.length)).toFixed(2);
  };
  printTable(
    ['Products, F1', 'Pages', 'Price', 'SKU'],
    [['Tuned on', String(examples.length), f1('price'), f1('sku')]],
  );
}

function scorePrices(): void {
  const amounts = readJson<Record<string, number | null>>(process.env.DRAGLINE_DATA ?? '', 'prices.json');
  const areRight = Object.entries(amounts).map(([text, amount]) => (parsePrice(text)?.amount ?? null) === amount);
  const groups = {
    'Tuned on': areRight.filter((_, at) => at % 3 !== 0),
    'Held out': areRight.filter((_, at) => at % 3 === 0),
  };
  printTable(
    ['Price strings', 'Strings', 'Right'],
    Object.entries(groups).map(([name, some]) => [
      name,
      String(some.length),
      `${(mean(some.map(Number)) * 100).toFixed(1)}%`,
    ]),
  );
}
