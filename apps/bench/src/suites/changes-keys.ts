import { strictEqual } from 'node:assert/strict';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CLI_PATH, tempDir } from '@dragline/testing';
import { measure, printTable, requirePackages } from '../measure.js';

const KEYS = Number(process.env.KEYS ?? 5_000_000);
/** The heap cannot be sampled while the state moves on, in one transaction. V8 ends a process that passes this. */
const HEAP_LIMIT = ['--max-old-space-size=80', '--max-semi-space-size=6'];

/** The heap that `CHANGES_DIR` needs for millions of keys. */
export async function run(): Promise<void> {
  requirePackages();
  const cwd = tempDir();
  const spider = fileURLToPath(new URL('../../spiders/many-keys.ts', import.meta.url));
  const runs = [
    { title: 'All new', isEdited: false, changes: KEYS },
    { title: '1% changed, 1% gone', isEdited: true, changes: KEYS / 50 },
  ];
  const rows: string[][] = [];
  for (const { title, isEdited, changes } of runs) {
    const settings = ['CHANGES_DIR=state', 'CHANGES_KEY=sku', `KEYS=${KEYS}`, `EDITED=${isEdited}`];
    const flags = ['-O', 'changes.jsonl', '--report', 'report.json', ...settings.flatMap((text) => ['-s', text])];
    await measure([process.execPath, ...HEAP_LIMIT, CLI_PATH, 'runspider', spider, ...flags], cwd);
    const read = (name: string) => readFileSync(join(cwd, name), 'utf8');
    strictEqual(JSON.parse(read('report.json')).items.exported, changes);
    const megabytes = [Number(read('heap')), statSync(join(cwd, 'state/changes.mdb')).size / 2 ** 20];
    rows.push([title, ...megabytes.map((size) => `${size.toFixed(0)} MB`)]);
  }
  printTable([`${KEYS.toLocaleString('en')} keys`, 'Peak heap', 'On disk'], rows);
}
