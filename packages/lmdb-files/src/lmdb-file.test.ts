import { statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { tempDir } from '@dragline/testing';
import { openIfWhole } from './lmdb-file.js';

const open = (path) => openIfWhole(path, { overlappingSync: false }, ['table', 'absent']);
const fill = (table, count) => {
  for (let n = 0; n < count; n++) table.putSync(`key ${n}`, 'x'.repeat(100));
};

test('a file whose last pages are free, and were never written, is whole', async () => {
  const path = join(tempDir(), 'a.mdb');
  const database = await open(path);
  const table = database.openDB('table', {});
  const isShort = () => statSync(path).size < (database.getStats().lastPageNumber + 1) * database.getStats().pageSize;
  for (let count = 300; count < 6000 && !isShort(); count += 300) {
    database.transactionSync(() => {
      fill(table, count);
      for (let n = 1; n < count; n++) table.removeSync(`key ${n}`);
    });
  }
  expect(isShort()).toBe(true);
  await database.close();

  const again = await open(path);
  expect([...again.openDB('table', {}).getKeys()]).toEqual(['key 0']);
  await again.close();
});

test.each([1, 10])('a file that has lost %i of its pages is not', async (pages) => {
  const path = join(tempDir(), 'a.mdb');
  const database = await open(path);
  const table = database.openDB('table', {});
  database.transactionSync(() => fill(table, 1000));
  const { pageSize } = database.getStats();
  await database.close();
  truncateSync(path, statSync(path).size - pages * pageSize);
  expect(await open(path)).toBeUndefined();
});
