import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { inspect } from 'node:util';
import { describeWith, tempDir } from '@dragline/testing';
import { serveFtp } from '@dragline/testing/ftp-scripted';
import { startPyftpdlib, startVsftpd } from '@dragline/testing/ftp-servers';
import { storageContract } from '@dragline/testing/storage-contract';
import { FTPFeedStorage } from './ftp-storage.js';

const localFile = (content) => join(tempDir({ file: content }), 'file');
const crawlerWith = (settings) => ({ settings: { get: (name) => settings[name] ?? null } });
const say = (line) => (session) => session.reply(line);

/** Runs the contract on one server, in a new folder for each test. */
function contractOn(start, settingsFor = (_) => ({})) {
  let root;
  let server;
  let count = 0;
  beforeAll(async () => {
    root = tempDir({ file: '' });
    server = await start(root);
  });
  storageContract(() => {
    const name = `test${count++}`;
    const dir = join(root, name);
    mkdirSync(dir);
    chmodSync(dir, 0o777);
    const at = (path) => FTPFeedStorage.fromCrawler(crawlerWith(settingsFor(server)), `${server.url}/${path}`);
    return {
      storage: (path) => at(`${name}/${encodeURI(path)}`),
      read: (path) => (existsSync(join(dir, path)) ? readFileSync(join(dir, path)) : undefined),
      list: () => readdirSync(dir, { recursive: true }).filter((path) => statSync(join(dir, path)).isFile()),
      broken: () => at('file/items.csv'),
    };
  });
}

describeWith(['python3-pyftpdlib'], 'pyftpdlib', () => {
  describe('passive', () => contractOn(startPyftpdlib));
  describe('active', () => contractOn(startPyftpdlib, () => ({ FEED_STORAGE_FTP_ACTIVE: true })));

  test('escapes in the password and the name are undone, and a wrong password is named but not shown', async () => {
    const root = tempDir();
    const { port } = await startPyftpdlib(root, { user: 'u', password: '2#x%' });
    await new FTPFeedStorage(`ftp://u:2%23x%25@127.0.0.1:${port}/a%20b.csv`).store(localFile('a'));
    expect(readdirSync(root)).toEqual(['a b.csv']);

    const error = await new FTPFeedStorage(`ftp://u:hunter2@127.0.0.1:${port}/a`).check().catch((thrown) => thrown);
    expect(error.message).toContain('530');
    expect(inspect(error, { depth: null })).not.toContain('hunter2');
  });

  test('many files at once get by on the two sessions that the server allows', async () => {
    const root = tempDir();
    const { url } = await startPyftpdlib(root, { maxSessions: 2 });
    const [crawler, file] = [crawlerWith({}), localFile('a')];
    const store = (_, index) => FTPFeedStorage.fromCrawler(crawler, `${url}/full/${index}`).store(file);
    await Promise.all(Array.from({ length: 20 }, store));
    expect(readdirSync(join(root, 'full'))).toHaveLength(20);
  });

  test('a folder at the path is left alone', async () => {
    const root = tempDir({ 'out/kept': '' });
    const { url } = await startPyftpdlib(root);
    await expect(new FTPFeedStorage(`${url}/out`).store(localFile('a'))).rejects.toThrow('550');
    expect(readdirSync(root, { recursive: true })).toEqual(['out', 'out/kept']);
  });
});

describeWith(['vsftpd'], 'vsftpd', () => {
  describe('with TLS', () => {
    contractOn(
      (root) => startVsftpd(root, { tls: 'explicit' }),
      ({ caFile }) => ({ FEED_STORAGE_FTP_CA_FILE: caFile }),
    );
  });

  test('implicit TLS is recognised', async () => {
    const root = tempDir({ 'in/items.csv': 'old' });
    chmodSync(join(root, 'in'), 0o777);
    const { url, caFile } = await startVsftpd(root, { tls: 'implicit' });
    await new FTPFeedStorage(`${url}/in/items.csv`, { caFile }).store(localFile('new'));
    expect(readFileSync(join(root, 'in/items.csv'), 'utf8')).toBe('new');
  });

  test('a certificate that is not trusted is refused', async () => {
    const { url } = await startVsftpd(tempDir(), { tls: 'explicit' });
    await expect(new FTPFeedStorage(`${url}/a`).check()).rejects.toThrow('no secure connection');
  });

  test('a drop box, where nothing may be renamed or deleted, gets the file and no other', async () => {
    const root = tempDir({ 'in/other': '' });
    chmodSync(join(root, 'in'), 0o777);
    const { url } = await startVsftpd(root, { config: { anon_other_write_enable: 'NO' } });
    await new FTPFeedStorage(`${url}/in/items.csv`).store(localFile('a'));
    expect(readdirSync(join(root, 'in'))).toEqual(['items.csv', 'other']);
  });
});

describe('a server that misbehaves', () => {
  async function serveOld(script, options = {}) {
    const server = await serveFtp({ '/items.csv': 'old' }, script);
    const contents = () => Object.fromEntries([...server.files].map(([path, body]) => [path, String(body)]));
    return { ...server, contents, storage: new FTPFeedStorage(`${server.url}/items.csv`, options) };
  }

  test.each([
    ['answers 552', (session) => session.reply('552 Quota exceeded'), '552 Quota exceeded'],
    ['hangs up', (session) => session.socket.destroy(), 'connection was lost'],
    ['claims to have it all', (session) => session.reply('226 Stored'), 'only 4 of 100000 bytes'],
  ])('keeps the old file, and no other, if it takes a part and %s', async (_, end, message) => {
    const server = await serveOld({
      async STOR(session, path) {
        server.files.set(path, (await buffer(await session.data())).subarray(0, 4));
        end(session);
      },
    });
    await expect(server.storage.store(localFile(randomBytes(100_000)))).rejects.toThrow(message);
    expect(server.contents()).toEqual({ '/items.csv': 'old' });
  });

  test('keeps the old file if the data connection is cut mid-upload', async () => {
    const server = await serveOld({
      async STOR(session, path) {
        const data = await session.data();
        server.files.set(path, (await once(data, 'data'))[0]);
        data.resetAndDestroy();
        session.reply('426 Transfer aborted');
      },
    });
    const storing = server.storage.store(localFile(Buffer.alloc(8 * 2 ** 20)));
    await expect(storing).rejects.toMatchObject({ code: 'STORAGE_FAILED' });
    expect(server.contents()).toEqual({ '/items.csv': 'old' });
  });

  test('gives up when it falls silent', async () => {
    const { storage } = await serveOld({ CWD() {}, RNFR() {}, STOR() {} }, { timeout: 0.1 });
    await expect(storage.store(localFile('new'))).rejects.toThrow('stopped answering');
  });

  test.each([
    ['knows no renaming', { RNFR: say('502 Not implemented') }],
    ['refuses to rename without saying why', { RNTO: say('550 Failed') }],
    [
      'takes only some names',
      { STOR: (s, path, usual) => (path.endsWith('.csv') ? usual() : s.reply('553 Bad name')) },
    ],
  ])('stores straight to the path if it %s', async (_, script) => {
    const { storage, contents } = await serveOld(script);
    await storage.store(localFile('new'));
    expect(contents()).toEqual({ '/items.csv': 'new' });
  });

  test('sets the old file aside if it cannot be renamed over, and puts it back after a failure', async () => {
    let failures = 1;
    const server = await serveOld({
      RNTO(session, path, usual) {
        if (server.files.has(path)) return session.reply('550 That file already exists');
        return path === '/items.csv' && failures-- > 0 ? session.socket.destroy() : usual();
      },
    });
    await expect(server.storage.store(localFile('new'))).rejects.toThrow('connection was lost');
    expect(server.contents()).toEqual({ '/items.csv': 'old' });

    await server.storage.store(localFile('new'));
    expect(server.contents()).toEqual({ '/items.csv': 'new' });
    expect(server.commands).not.toContain('STOR /items.csv');
  });

  test.each([
    ['may not be read', { RETR: say('550 Failed to open file') }],
    ['is only listed', { RETR: say('550 Failed to open file'), SIZE: say('502 Not implemented') }],
    ['is forbidden', { RETR: say('550 Permission denied'), SIZE: say('550 Permission denied') }],
    ['arrives short', { RETR: (session) => session.send('o') }],
  ])('a file that %s is neither missing nor retrieved', async (_, script) => {
    const { storage } = await serveOld(script);
    await expect(storage.retrieve(localFile(''))).rejects.toMatchObject({ code: 'STORAGE_FAILED' });
  });
});

test('a line break in the path is refused', () => {
  expect(() => new FTPFeedStorage('ftp://127.0.0.1/a%0D%0ANOOP')).toThrow('line break');
});

test('a file is not taken for absent on the word of a listing that was cut short', async () => {
  const LIST = (session) => session.send('type=file; other\r\n', '226 Output truncated to 1 matches');
  const { url } = await serveFtp({}, { SIZE: say('550 Failed'), RETR: say('550 Failed'), LIST });
  await expect(new FTPFeedStorage(`${url}/a`).retrieve(localFile(''))).rejects.toThrow('the file may exist');
});
