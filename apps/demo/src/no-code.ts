import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const DRAGLINE = fileURLToPath(new URL('../bin/dragline.js', import.meta.resolve('dragline')));

/** Runs `dragline scrape` on the shop, and returns the lines that show the command and its result. */
export async function scrapeWithNoCode(url: string, outputDir: string): Promise<string[]> {
  const path = join(outputDir, 'no-code.jsonl');
  const args = ['scrape', url, '--follow', 'a', '--extract', 'product', '-O', path];
  await promisify(execFile)(process.execPath, [DRAGLINE, ...args]);
  const items = (await readFile(path, 'utf8')).trimEnd().split('\n');
  return ['A crawl with no code', `  dragline ${args.join(' ')}`, `  ${items.length} items, such as ${items[0]}`];
}
