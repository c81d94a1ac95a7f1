import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import {
  CsvItemExporter,
  JsonItemExporter,
  JsonLinesItemExporter,
  ParquetItemExporter,
  XmlItemExporter,
} from '@dragline/exporters';
import { describeWith, runSpider, tempDir } from '@dragline/testing';
import { serveFtp } from '@dragline/testing/ftp-scripted';
import { startPyftpdlib, startVsftpd } from '@dragline/testing/ftp-servers';
import { startGcs } from '@dragline/testing/gcs-server';
import { exportText } from '@dragline/testing/memory-file';
import { s3Error, startS3 } from '@dragline/testing/s3-server';
import { deliverFeeds, feeds } from '../index.js';

const ITEMS = [{ a: 'é' }, { a: '2', late: [1] }, { a: '<3>' }];
const FORMATS = {
  json: JsonItemExporter,
  jsonl: JsonLinesItemExporter,
  csv: CsvItemExporter,
  xml: XmlItemExporter,
  parquet: ParquetItemExporter,
};

let kept;
let spools;
beforeEach(() => {
  [kept, spools] = [join(tempDir(), 'kept'), tempDir()];
});

const common = () => ({ FEED_UNDELIVERED_DIR: kept, FEED_TEMPDIR: spools, FEED_RETRY_DELAY: 0 });
const run = (items, FEEDS, settings = {}) =>
  runSpider({ start: () => items }, { plugins: [feeds()], settings: { FEEDS, ...common(), ...settings } });

async function deliver(options = {}) {
  const results = [];
  const settings = { ...common(), LOG_ENABLED: false };
  for await (const result of deliverFeeds({ plugins: [feeds()], settings, ...options })) results.push(result);
  return results;
}

async function onDisk(serve) {
  const root = tempDir();
  mkdirSync(join(root, 'out'));
  chmodSync(join(root, 'out'), 0o777);
  return { ...(await serve(root)), read: (path) => readFileSync(join(root, path)) };
}

const STORAGES = {
  file: () => onDisk((root) => ({ base: root })),
  pyftpdlib: () =>
    onDisk(async (root) => {
      const { port } = await startPyftpdlib(root, { user: 'u', password: '2#x%' });
      return { base: `ftp://u:2%23x%25@127.0.0.1:${port}` };
    }),
  'vsftpd, active and with TLS': () =>
    onDisk(async (root) => {
      const { url, caFile } = await startVsftpd(root, { tls: 'explicit' });
      return { base: url, settings: { FEED_STORAGE_FTP_CA_FILE: caFile, FEED_STORAGE_FTP_ACTIVE: true } };
    }),
  s3: async () => ({ ...(await startS3()), base: 's3://bucket' }),
  gs: async () => ({ ...(await startGcs()), base: 'gs://bucket' }),
};

describeWith(['vsftpd', 'python3-pyftpdlib'], 'every format, gzipped or not, batched or not', () => {
  test.each(Object.keys(STORAGES))('%s', async (name) => {
    const { base, settings, read } = await STORAGES[name]();
    const FEEDS = {};
    const expected = {};
    for (const [format, exporter] of Object.entries(FORMATS)) {
      for (const extension of [format, `${format}.gz`]) {
        FEEDS[`${base}/out/all.${extension}`] = {};
        FEEDS[`${base}/out/%(batch_id)d.${extension}`] = { batch_item_count: 2 };
        expected[`out/all.${extension}`] = await exportText(exporter, ITEMS);
        expected[`out/1.${extension}`] = await exportText(exporter, ITEMS.slice(0, 2));
        expected[`out/2.${extension}`] = await exportText(exporter, ITEMS.slice(2));
      }
    }
    const text = (path) => String(path.endsWith('.gz') ? gunzipSync(read(path)) : read(path));
    const { failures, log } = await run(ITEMS, FEEDS, settings);
    expect(failures).toEqual([]);
    expect(Object.fromEntries(Object.keys(expected).map((path) => [path, text(path)]))).toEqual(expected);
    expect(log).not.toMatch(/2%23x|2#x|WARNING/);

    await run(
      ITEMS,
      { [`${base}/out/all.json.gz`]: { overwrite: false }, [`${base}/out/1.csv`]: { overwrite: true } },
      settings,
    );
    expect(JSON.parse(text('out/all.json.gz'))).toEqual([...ITEMS, ...ITEMS]);
    expect(text('out/1.csv')).toBe(expected['out/all.csv']);
    expect(readdirSync(spools)).toEqual([]);
  });
});

/** An FTP server that answers `STOR` with 552 for as long as it is full. */
async function fullServer(files = {}) {
  const quota = { isFull: true };
  const server = await serveFtp(files, {
    STOR: (session, _, usual) => (quota.isFull ? session.reply('552 Quota exceeded') : usual()),
  });
  return { ...server, quota, uri: `ftp://u:2%23x%25@127.0.0.1:${server.port}/a%20b.csv` };
}

test('a refused upload is retried, kept, and delivered later', async () => {
  const { uri, quota, files, commands, port } = await fullServer();
  const { failures, log, stats } = await run([{ a: 1 }, { a: 2 }], { [uri]: {} });
  const file = join(kept, 'a_b.csv');
  expect(failures.map(({ message }) => message.split('\n'))).toEqual([
    [
      expect.stringMatching(`^Could not upload ftp://u:\\*{3}@127.0.0.1:${port}/a%20b.csv after 3 tries: .*552 Quota`),
      `The 2 items are safe in ${file}. Send them with: dragline deliver`,
    ],
  ]);
  expect(commands).toContain('PASS 2#x%');
  expect(log).not.toMatch(/2%23x|2#x/);
  expect(stats['feedexport/failed_count/FTPFeedStorage']).toBe(1);
  expect([kept, `${file}.delivery.json`].map((path) => statSync(path).mode & 0o077)).toEqual([0, 0]);
  expect(readdirSync(spools)).toEqual([]);

  expect(await deliver()).toMatchObject([{ file, error: { code: 'FEED_NOT_DELIVERED' } }]);
  quota.isFull = false;
  expect(await deliver({ list: true })).toEqual([{ file, uri: uri.replace('2%23x%25', '***'), itemCount: 2 }]);
  expect(files.size).toBe(0);
  await deliver();
  expect(String(files.get('/a b.csv'))).toBe('a\r\n1\r\n2\r\n');
  expect(readdirSync(kept)).toEqual(['.gitignore']);
});

test('two kept files for one URI both wait, and the later one wins', async () => {
  const { uri, quota, files } = await fullServer();
  for (const a of [1, 2]) await run([{ a }], { [uri]: {} }, { FEED_RETRY_TIMES: 0 });
  quota.isFull = false;
  expect((await deliver()).map(({ file }) => file)).toEqual([join(kept, 'a_b.csv'), join(kept, 'a_b.2.csv')]);
  expect(String(files.get('/a b.csv'))).toBe('a\r\n2\r\n');
});

test('a kept addition does not replace what a later crawl added, unless forced', async () => {
  const { uri, quota, files } = await fullServer({ '/a b.csv': 'a\r\n0\r\n' });
  await run([{ a: 1 }], { [uri]: { overwrite: false } }, { FEED_RETRY_TIMES: 0 });
  quota.isFull = false;
  await run([{ a: 2 }], { [uri]: { overwrite: false } });

  expect(await deliver()).toMatchObject([{ error: { code: 'FEED_CHANGED' } }]);
  expect(String(files.get('/a b.csv'))).toBe('a\r\n0\r\n2\r\n');
  await deliver({ force: true });
  expect(String(files.get('/a b.csv'))).toBe('a\r\n0\r\n1\r\n');
});

test('an upload that is cut off is sent again, and an addition is made once', async () => {
  let cuts = 0;
  const { url, files } = await serveFtp(
    { '/a.jl': '{"a": 0}\n' },
    {
      async STOR(session, _, usual) {
        if (cuts++ > 0) return usual();
        const data = await session.data();
        return data.once('data', () => [data, session.socket].map((socket) => socket.destroy()));
      },
    },
  );
  const { failures } = await run([{ a: 'x'.repeat(500_000) }], { [`${url}/a.jl`]: { overwrite: false } });
  expect([failures, cuts]).toEqual([[], 2]);
  expect(String(files.get('/a.jl'))).toBe(`{"a": 0}\n{"a": "${'x'.repeat(500_000)}"}\n`);
});

test('a wrong password stops the run before any item', async () => {
  const { port } = await serveFtp({}, { PASS: (session) => session.reply('530 Login incorrect') });
  const started = run(ITEMS, { [`ftp://u:hunter2@127.0.0.1:${port}/a.csv`]: {} });
  await expect(started).rejects.toThrow(/Cannot write the feed ftp:\/\/u:\*{3}@.*530 Login incorrect/);
  expect([existsSync(kept), readdirSync(spools)]).toEqual([false, []]);
});

test("a kept file goes with its crawl's storage settings, which can be overridden", async () => {
  const s3 = await startS3();
  s3.intercept = ({ method }, response) => method === 'PUT' && s3Error(response, 403, 'AccessDenied');
  await run([{ a: 1 }], { 's3://bucket/a.csv': {} }, { ...s3.settings, FEED_RETRY_TIMES: 0 });
  s3.intercept = undefined;

  await deliver({ overrides: { FEED_STORAGE_S3_ACL: 'private' } });
  expect(String(s3.read('a.csv'))).toBe('a\r\n1\r\n');
  expect(s3.requests.at(-1).headers).toMatchObject({ 'x-amz-acl': 'private', 'content-type': 'text/csv' });
});

test('a version 1 record is delivered, past those that cannot be read', async () => {
  const s3 = await startS3();
  cpSync(new URL('../../samples/undelivered-v1', import.meta.url).pathname, kept, { recursive: true });
  writeFileSync(join(kept, 'damaged.delivery.json'), '{"uri": ftp://u:hunter2@');
  writeFileSync(join(kept, 'later.delivery.json'), '{"version": 2}');

  const results = await deliver({ overrides: s3.settings });
  expect(results.flatMap(({ error }) => error?.message ?? []).sort()).toEqual([
    `${kept}/damaged.delivery.json is damaged.`,
    `${kept}/later.delivery.json was written by a later Dragline. Upgrade to send it.`,
  ]);
  expect(String(s3.read('out/items.csv'))).toBe('a\r\n1\r\n');
  expect(s3.requests.at(-1).headers['x-amz-acl']).toBe('public-read');
});

test('if the file cannot be kept either, it stays in its spool', async () => {
  const { uri } = await fullServer();
  writeFileSync(kept, '');
  const { failures } = await run([{ a: 1 }], { [uri]: {} }, { FEED_RETRY_TIMES: 0 });
  const [, path] = /is safe in (.*)\.$/.exec(failures[0].message);
  expect([path.startsWith(spools), readFileSync(path, 'utf8')]).toEqual([true, 'a\r\n1\r\n']);
});

test('keys that may only upload can add to a dated name, but not to one that may hold an old file', async () => {
  const s3 = await startS3();
  s3.intercept = ({ method }, response) => method !== 'PUT' && s3Error(response, 403, 'AccessDenied');
  const append = (name) => run([{ a: 1 }], { [`s3://bucket/${name}.csv`]: { overwrite: false } }, s3.settings);

  await expect(append('fixed')).rejects.toThrow(/It cannot be read: .*use -O/);
  expect((await append('%(time)s')).failures).toEqual([]);
  expect(s3.list()).toHaveLength(1);
});
