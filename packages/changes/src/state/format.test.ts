import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Response } from '@dragline/core';
import { feeds } from '@dragline/feeds';
import { openIfWhole } from '@dragline/lmdb-files';
import { middlewares } from '@dragline/middlewares';
import { recrawls } from '@dragline/testing/recrawls';
import { changes } from '../index.js';

/** Each file's tables, as JSON or else as hex. A good run gave a, b and c; then one that failed a check changed b. */
const sample = JSON.parse(readFileSync(new URL('../../samples/state-v1.json', import.meta.url), 'utf8'));
const a = { sku: 'a', name: 'Lämp', price: 1.5, tags: ['x', { y: null }], added: new Date(0), logo: Buffer.from('z') };
const b = { sku: 'b', price: 2 };

async function restore(files) {
  const shop = recrawls([middlewares(), feeds(), changes()], () => ({ CHANGES_EXPORT_CORRECTIONS: true }));
  mkdirSync(join(shop.dir, 'state'));
  for (const [file, tables] of Object.entries(files)) {
    const database = await openIfWhole(join(shop.dir, 'state', file), {});
    for (const [name, entries] of Object.entries(tables)) {
      const table = database.openDB(name, { encoding: 'binary' });
      for (const [key, value] of Object.entries(entries)) {
        table.putSync(key, typeof value === 'string' ? Buffer.from(value, 'hex') : Buffer.from(JSON.stringify(value)));
      }
    }
    await database.close();
  }
  return shop;
}

test('a state that was stored in format 1 is used', async () => {
  class Unmodified {
    downloadRequest({ url, headers }) {
      return new Response(url, { status: headers.get('If-None-Match') === '"1"' ? 304 : 500 });
    }
  }
  const { night } = await restore(sample);
  const settings = { DOWNLOAD_HANDLERS: { http: Unmodified }, CHECKS: { max_drop: 0.5 } };
  const { changes, report } = await night([a, b], { settings, args: { shelf: 'lamps' } });
  expect(changes).toEqual(['changed b', 'gone c']);
  expect(report.checks[0].message).toBe('The crawl scraped 2 items, and the last good run 3.');
});

test('a later format is refused', async () => {
  const { night } = await restore({ 'changes.mdb': { header: { header: { version: 2 } } } });
  await expect(night([a])).rejects.toMatchObject({ code: 'UNKNOWN_FORMAT' });
});
