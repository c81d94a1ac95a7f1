import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCrawl, describeWith, onCleanup, readJsonLines, runSpider, tempDir, until } from '@dragline/testing';
import { startPostgres } from '@dragline/testing/postgres-server';
import { runSql } from '@dragline/testing/sql-client';
import { runWithoutPeers } from '@dragline/testing/without-peers';
import Libsql from 'libsql';
import pg from 'pg';
import { sqlPipeline } from './index.js';

const plugins = [sqlPipeline()];
const open = (SQL_URL, more = {}) => runSpider({}, { plugins, settings: { SQL_URL, ...more } });

/** A crawl that yields item 1, and item 2 once the first is committed and `between` has run. */
function crawlAround(between, settings) {
  const crawl = createCrawl(
    {
      async *start() {
        yield { id: 1 };
        await until(() => crawl.crawler.stats.getValue('sql/stored_count'));
        await between();
        yield { id: 2, late: true };
      },
    },
    { plugins, settings: { SQL_BATCH_SIZE: 1, ...settings } },
  );
  return { ...crawl, done: crawl.crawler.crawl() };
}

test.each([
  ['mysql://me:hunter22@db/x', 'must be sqlite:PATH or postgres://'],
  ['postgres://me:hunter22/x@db/x', 'write / as %2F'],
  ['postgres://me:12/hunter22@db/x', 'write / as %2F'],
  ['postgres://me:12?hunter22@db/x', 'write / as %2F'],
  ['postgres://me:12#hunter22@db/x', 'write / as %2F'],
  ['sqlite::memory:', 'must name a file'],
])('refuses the URL %s without showing it', async (url, advice) => {
  const error = await open(url).catch((thrown) => thrown);
  expect(error).toMatchObject({ code: 'INVALID_SETTINGS', message: expect.stringContaining(advice) });
  expect(error.message).not.toContain('hunter22');
});

test('refuses a table name that is not one, and a file that is no database', async () => {
  const path = join(tempDir({ 'notes.txt': 'not a database, and long enough to tell' }), 'notes.txt');
  await expect(open(`sqlite:${path}`, { SQL_TABLE: 'a; drop' })).rejects.toThrow('SQL_TABLE must be a name');
  await expect(open(`sqlite:${path}.db`, { SQL_TABLE: 'a.b' })).rejects.toThrow('names a schema');
  await expect(open(`sqlite:${path}`)).rejects.toThrow(`Cannot open ${path}: file is not a database`);
});

test('a missing driver gives its install command', async () => {
  const { stdout } = await runWithoutPeers(
    'pipeline-sql',
    `import { tableItem } from './dist/index.js';
     for (const url of ['sqlite:package.json', 'postgres://127.0.0.1:1/x']) {
       await tableItem(url, 'items').catch((error) => console.log(error.message));
     }`,
  );
  expect(stdout).toMatch(/npm install libsql\n.*npm install pg\n/);
});

test.each(['begin exclusive', 'begin immediate', 'begin; select * from items'])(
  'waits for SQLite while another has run %s',
  async (lock) => {
    const path = join(tempDir(), 'items.db');
    const other = new Libsql(path);
    const { done, log } = crawlAround(() => other.exec(lock), { SQL_URL: `sqlite:${path}`, SQL_KEY: 'id' });
    await until(() => log().includes('again for 60 s: database is locked'));
    other.exec('commit');
    expect((await done).failures).toEqual([]);
    expect(other.prepare('select id from items').all()).toEqual([{ id: 1 }, { id: 2 }]);
    other.close();
  },
);

test('a database that stays away stops the crawl, and the items are kept', async () => {
  const dir = tempDir();
  const other = new Libsql(join(dir, 'items.db'));
  onCleanup(() => other.close());
  const SQL_REJECTED_FILE = join(dir, 'kept', 'items.jsonl');
  const settings = { SQL_URL: `sqlite:${dir}/items.db`, SQL_TIMEOUT: 0.1, SQL_REJECTED_FILE };
  const { done, crawler } = crawlAround(() => other.exec('begin exclusive'), settings);
  expect((await done).failures.map(({ code }) => code)).toEqual(['SQL_FAILED', 'SQL_ITEMS_REJECTED']);
  expect(readJsonLines(SQL_REJECTED_FILE)).toMatchObject([{ item: { id: 2 } }]);
  await expect(crawler.checkpoints.flush()).rejects.toThrow('database is locked');
});

describeWith(['postgresql'], 'PostgreSQL', () => {
  let server;
  let SQL_URL;
  beforeAll(async () => {
    server = await startPostgres();
    SQL_URL = await server.createDatabase();
  });

  test('that answers late, as under a lock, gets each row once', async () => {
    jest.useFakeTimers({
      advanceTimers: true,
      doNotFake: ['hrtime', 'nextTick', 'performance', 'queueMicrotask', 'setImmediate'],
    });
    onCleanup(() => jest.useRealTimers());
    const other = new pg.Client(SQL_URL);
    await other.connect();
    onCleanup(() => other.end());
    await other.query('create table slow (id int, late bool)');

    const { done, crawler } = crawlAround(() => other.query('begin; lock slow'), { SQL_URL, SQL_TABLE: 'slow' });
    await until(async () => (await other.query('select from pg_locks where not granted')).rowCount > 0);
    await until(() => crawler.stats.getValue('sql/retry_count') || jest.advanceTimersByTime(60_000));
    await other.query('commit');
    expect((await done).failures).toEqual([]);
    expect((await other.query('select id from slow')).rows).toEqual([{ id: 1 }, { id: 2 }]);
  });

  test('is waited for while it restarts, and its password is never shown', async () => {
    const wrong = SQL_URL.replace(server.password, 'hunter22');
    await expect(open(wrong)).rejects.toThrow(/^Cannot open PostgreSQL at 127.0.0.1:\d+\/test1: password auth/);

    const { done, log } = crawlAround(server.stop, { SQL_URL, LOG_LEVEL: 'DEBUG' });
    await until(() => log().includes('again for 60 s'));
    await server.start();
    expect((await done).failures).toEqual([]);
    expect(await runSql(SQL_URL, 'select id from items')).toEqual([{ id: 1 }, { id: 2 }]);
    expect(log()).not.toContain('w0rd');
  });
});

test('a rejected item is added to a file of version 1, in the same form', async () => {
  const sample = readFileSync(new URL('../samples/rejected-v1.jsonl', import.meta.url), 'utf8');
  const dir = tempDir({ rejected: sample });
  const seen = new Date('2024-02-29T12:34:56.789Z');
  const item = { title: 'Dune', seen, cover: Buffer.of(0, 255), tags: ['a', 1], price: Number.NaN };
  const settings = { SQL_URL: `sqlite:${dir}/items.db`, SQL_KEY: 'url', SQL_REJECTED_FILE: `${dir}/rejected` };
  await runSpider({ start: () => item }, { plugins, settings });
  expect(readJsonLines(`${dir}/rejected`)).toEqual([JSON.parse(sample), JSON.parse(sample)]);
});

test('the log has a rejected item if its file cannot be written, and its request is not done', async () => {
  const dir = tempDir({ file: '' });
  const settings = { SQL_URL: `sqlite:${dir}/items.db`, SQL_KEY: 'id', SQL_REJECTED_FILE: `${dir}/file/rejected` };
  const { crawler, log } = createCrawl({ start: () => [{ title: 'keyless' }] }, { plugins, settings });
  expect((await crawler.crawl()).failures).toMatchObject([{ code: 'SQL_ITEMS_LOST' }]);
  expect(log()).toContain('keyless');
  await expect(crawler.checkpoints.flush()).rejects.toThrow('could not keep the items');
});
