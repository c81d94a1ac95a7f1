import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CloseSpider, DropItem, IgnoreRequest, Request } from '@dragline/core';
import { jobs } from '@dragline/jobs';
import { middlewares } from '@dragline/middlewares';
import { createCrawl, runSpider, tempDir } from '@dragline/testing';
import { serveFtp } from '@dragline/testing/ftp-scripted';
import { FtpSpider, ftpHandlers } from '../index.js';

async function setUp(files, script = {}) {
  const server = await serveFtp(files, script);
  const FTP_STATE_FILE = join(tempDir(), 'state.json');
  /** Gives the names of the files that reached `parseFile`. */
  const run = async ({ parseFile = (_response, { name }) => ({ name }), settings = {}, login = '' } = {}) => {
    const seen = [];
    class Files extends FtpSpider {
      startUrls = [`${server.url.replace('://', `://${login}`)}/d/`];
      parseFile(response, entry) {
        seen.push(entry.name);
        return parseFile.call(this, response, entry);
      }
    }
    const plugins = [ftpHandlers(), middlewares(), jobs()];
    await runSpider(Files, { plugins, settings: { FTP_STATE_FILE, RETRY_TIMES: 0, ...settings } });
    return seen.sort().join('');
  };
  return { server, run, FTP_STATE_FILE };
}

const pipeline = (members) => ({
  ITEM_PIPELINES: { test: { use: Object.assign(class {}, { fromCrawler: () => members }), order: 1 } },
});

test('only new and changed files are fetched, however old their dates', async () => {
  const dates = {};
  const MDTM = (session, path) => session.reply(`213 ${dates[path] ?? '20200101000000'}`);
  const { server, run } = await setUp({ '/d/a': '1', '/d/b': '1', '/d/c': '1' }, { MDTM });
  expect([await run(), await run()]).toEqual(['abc', '']);

  server.files.set('/d/a', Buffer.from('longer')).set('/d/z', Buffer.from('late'));
  Object.assign(dates, { '/d/b': '20191231235959', '/d/z': '19990101000000' });
  expect([await run(), await run()]).toEqual(['abz', '']);
});

test('a job that is resumed records the files of every run', async () => {
  const { run } = await setUp({ '/d/a': '', '/d/b': '', '/d/c': '' });
  const settings = { JOBDIR: tempDir(), JOBDIR_COMMIT_INTERVAL: 0.005, CONCURRENT_REQUESTS: 1 };
  let count = 0;
  function parseFile() {
    const { engine, checkpoints } = this.crawler;
    if (++count > 1) return;
    engine.pause();
    checkpoints.commit().then(() => engine.stop('crashed', { abort: true }));
  }
  const first = await run({ settings, parseFile });
  expect([...first, ...(await run({ settings }))].sort().join('')).toBe('abc');
  expect(await run()).toBe('');
});

test('a walk goes on from what a job of version 1 holds of it', async () => {
  const { server, run, FTP_STATE_FILE } = await setUp({ '/d/a': '1', '/d/b': '1', '/d/sub/c': '1', '/d/new': '1' });
  const text = readFileSync(new URL('../../samples/job-v1.json', import.meta.url), 'utf8');
  const { requests, ftp_state } = JSON.parse(text.replaceAll('SERVER', server.url));
  class Resumed extends FtpSpider {
    start = () =>
      requests.map(
        ({ path, callback, ...rest }) => new Request(server.url + path, { ...rest, callback: this[callback] }),
      );
    parseFile = (_response, { path }) => ({ path });
  }
  const { crawler, items } = createCrawl(Resumed, { plugins: [ftpHandlers()], settings: { FTP_STATE_FILE } });
  crawler.checkpoints.register = (name) => (name === 'ftp_state' ? new Map(ftp_state) : undefined);
  await crawler.crawl();
  expect(items.map(({ path }) => path).sort()).toEqual(['b', 'sub/c']);
  expect(await run()).toBe('new');
});

test('two users of one server have records of their own', async () => {
  const { run } = await setUp({ '/d/a': '' });
  expect([await run({ login: 'u:1@' }), await run({ login: 'v:1@' }), await run({ login: 'u:2@' })]).toEqual([
    'a',
    'a',
    '',
  ]);
});

test('a file whose download, callback or pipeline failed is fetched again; a dropped item is no failure', async () => {
  let isBroken = true;
  const RETR = (session, path, usual) => (isBroken && path === '/d/a' ? session.reply('550 Denied') : usual());
  const { run } = await setUp({ '/d/a': '', '/d/b': '', '/d/c': '', '/d/d': '', '/d/e': '' }, { RETR });
  function* parseFile(_, { name }) {
    yield { name };
    if (name === 'b') throw new Error('Bad file');
  }
  const processItem = (item) => {
    if (item.name === 'c') throw new Error('Database down');
    if (item.name === 'd') throw new DropItem();
    return item;
  };
  await run({ parseFile, settings: { ...pipeline({ processItem }), HTTPERROR_ALLOW_ALL: true } });
  isBroken = false;
  expect(await run()).toBe('abc');
});

test('a file that needed a retry is recorded', async () => {
  let tries = 0;
  const { run } = await setUp(
    { '/d/a': '' },
    { RETR: (session, _, usual) => (tries++ ? usual() : session.reply('450 Busy')) },
  );
  expect([await run({ settings: { RETRY_TIMES: 1, RETRY_BACKOFF_BASE: 0 } }), await run()]).toEqual(['a', '']);
});

test('a run that stops halfway records just what it finished', async () => {
  const { run } = await setUp(Object.fromEntries([...'abcdef'].map((name) => [`/d/${name}`, ''])));
  const finished = [];
  const parseFile = (_, { name }) => {
    if (finished.length === 2) throw new CloseSpider();
    finished.push(name);
  };
  await run({ parseFile, settings: { CONCURRENT_REQUESTS: 1 } });
  expect(await run()).toBe([...'abcdef'].filter((name) => !finished.includes(name)).join(''));
});

test('nothing is recorded if the items may not have arrived', async () => {
  const { run } = await setUp({ '/d/a': '' });
  await run({ settings: pipeline({ closeSpider: () => Promise.reject(new Error('Not flushed')) }) });
  expect(await run()).toBe('a');
});

describe('a file that leads to further requests', () => {
  const files = {
    '/d/a': '/one',
    '/d/b': '/two',
    '/d/c': '/dead',
    '/one': '/end',
    '/two': '/busy',
    '/end': '',
    '/busy': '',
  };
  function parseFile(response) {
    return response.text ? response.follow(response.text, { callback: parseFile, priority: -1 }) : { end: true };
  }

  test('is fetched again if one of them failed, but not for a dead link', async () => {
    const RETR = (session, path, usual) => (path === '/busy' ? session.reply('450 Busy') : usual());
    const { run } = await setUp(files, { RETR });
    expect([await run({ parseFile }), await run()]).toEqual(['abc', 'b']);
  });

  test('is fetched again if the crawl stopped before them', async () => {
    const { run } = await setUp({ '/d/a': '/one', '/one': '' });
    await run({
      parseFile(response) {
        this.crawler.engine.stop('shutdown');
        return parseFile(response);
      },
    });
    expect(await run()).toBe('a');
  });

  test('is recorded if they were filtered out', async () => {
    const { run } = await setUp({ '/d/a': '/one' });
    await run({
      parseFile(response) {
        this.crawler.signals.connect('request_scheduled', () => {
          throw new IgnoreRequest();
        });
        return parseFile(response);
      },
    });
    expect(await run()).toBe('');
  });
});

test.each([
  ['is cut short', '', '226 Output truncated to 1 matches'],
  ['has a line in no known format', 'what?\r\n', '226 Done'],
])('a listing that %s keeps every record, and adds its own', async (_, more, reply) => {
  let isWhole = true;
  const LIST = (session, _, usual) =>
    isWhole ? usual() : session.send(`-rw-r--r-- 1 ftp ftp 0 Jan 02  2020 b\r\n${more}`, reply);
  const { server, run } = await setUp({ '/d/a': '' }, { LIST });
  expect(await run()).toBe('a');

  server.files.set('/d/b', Buffer.alloc(0)).set('/d/c', Buffer.alloc(0));
  isWhole = false;
  expect([await run(), await run()]).toEqual(['b', '']);
  isWhole = true;
  expect(await run()).toBe('c');
});

test('a state file that cannot be written stops the crawl from starting, or else fails it', async () => {
  const { url } = await serveFtp({ '/d/a': '' });
  const folder = join(tempDir(), 'state');
  class Files extends FtpSpider {
    startUrls = [`${url}/d/`];
    parseFile() {
      rmSync(folder, { recursive: true });
      writeFileSync(folder, 'A file where the folder was');
    }
  }
  const options = { plugins: [ftpHandlers()], settings: { FTP_STATE_FILE: join(folder, 'state.json') } };
  expect((await runSpider(Files, options)).failures).toMatchObject([{ code: 'FTP_STATE_NOT_SAVED' }]);
  await expect(runSpider(Files, options)).rejects.toThrow('FTP_STATE_FILE');
});
