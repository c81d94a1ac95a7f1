import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeWith, tempDir, until } from '@dragline/testing';
import { serveFtp } from '@dragline/testing/ftp-scripted';
import { startPyftpdlib, startVsftpd } from '@dragline/testing/ftp-servers';
import { openDownloads, testHandlerContract } from '@dragline/testing/handler-contract';
import { ftpHandlers } from '../index.js';

const plugins = [ftpHandlers()];
const open = (settings = {}) => openDownloads({ plugins, settings });
const withLogin = (url, login) => url.replace('://', `://${login}@`);

describeWith(['python3-pyftpdlib'], 'the handler contract, on pyftpdlib', () => {
  testHandlerContract({
    async publish(files) {
      const { url } = await startPyftpdlib(tempDir(files));
      return { plugins, urlOf: (name) => `${url}/${encodeURIComponent(name)}` };
    },
    atPort: (port) => ({ url: `ftp://127.0.0.1:${port}/file` }),
  });
});

describeWith(['vsftpd'], 'the handler contract, on vsftpd with TLS in active mode', () => {
  testHandlerContract({
    async publish(files) {
      const { url, caFile } = await startVsftpd(tempDir(files), { tls: 'explicit' });
      const settings = { DOWNLOAD_CA_FILE: caFile, FTP_PASSIVE_MODE: false };
      return { plugins, settings, urlOf: (name) => `${url}/${encodeURIComponent(name)}` };
    },
  });
});

describeWith(['vsftpd', 'python3-pyftpdlib'], 'real servers', () => {
  test('the login comes from the URL, meta or settings, stays out of URLs, and is kept by follow()', async () => {
    const { url } = await startPyftpdlib(tempDir({ 'd/f': 'one' }), { user: 'me@x', password: 'p?#' });
    const { download, crawler } = await open({ FTP_USER: 'other', FTP_PASSWORD: 'wrong' });
    const meta = { ftp_user: 'me@x', ftp_password: 'p?#' };

    for (const listing of [
      await download(withLogin(`${url}/d`, 'me%40x:p%3F%23')),
      await download(`${url}/d/`, { meta }),
    ]) {
      const [entry] = listing.json();
      expect([listing.url, entry.url, listing.flags]).toEqual([`${url}/d/`, `${url}/d/f`, ['listing']]);
      for (const request of [listing.follow(entry.url), listing.replace().follow('f'), ...listing.followAll([entry])]) {
        expect((await crawler.engine.download(request)).text).toBe('one');
      }
      expect(listing.follow('ftp://127.0.0.2/f').meta).toEqual({});
    }
    await expect(download(`${url}/d/f`)).rejects.toMatchObject({
      code: 'AUTHENTICATION_FAILED',
      retryable: false,
      message: expect.stringMatching(/"other": 530.*FTP_PASSWORD/),
    });
    const bySettings = await open({ FTP_USER: 'me@x', FTP_PASSWORD: 'p?#' });
    expect((await bySettings.download(`${url}/d/f`)).text).toBe('one');
  });

  test('50 files come from a server that allows two sessions', async () => {
    const names = Array.from({ length: 50 }, (_, index) => `f${index}`);
    const { url } = await startPyftpdlib(tempDir(Object.fromEntries(names.map((name) => [name, name]))), {
      maxSessions: 2,
    });
    const { download } = await open();
    expect(await Promise.all(names.map(async (name) => (await download(`${url}/${name}`)).text))).toEqual(names);
  });

  test("every server gives the same entries, and each entry's URL its file", async () => {
    const names = [' a b ', '#1', '100%', '%41', 'why?', 'é', '-l', '*[x]', 'a;type=i', 'back\\slash', '.hidden'];
    const root = tempDir(Object.fromEntries(names.map((name) => [`d [1]/${name}`, name])));
    for (const name of names) utimesSync(join(root, 'd [1]', name), 1e9, 1e9);
    const { download } = await open();

    for (const server of await Promise.all([
      startPyftpdlib(root),
      startPyftpdlib(root, { mlsd: false }),
      startVsftpd(root),
    ])) {
      const entries = (await download(`${server.url}/d [1]/`)).json();
      expect(entries.map((entry) => entry.name).sort()).toEqual(names.toSorted());
      for (const entry of entries) {
        expect(entry).toEqual({
          name: (await download(entry.url)).text,
          url: expect.any(String),
          type: 'file',
          size: Buffer.byteLength(entry.name),
          modifiedAt: '2001-09-09T01:46:40.000Z',
          owner: expect.any(String),
          group: expect.any(String),
          permissions: expect.stringMatching(/^rw-/),
        });
      }
      expect((await download(`${server.url}/none/`)).status).toBe(404);
    }
  });

  test('a name in a legacy encoding is readable and can be fetched', async () => {
    const root = tempDir({ цена: 'new' });
    writeFileSync(Buffer.from(`${root}/\xf6\xe5\xed\xe0.txt`, 'latin1'), 'old');
    writeFileSync(Buffer.from(`${root}/\xf6\xe5\xed\xe0`, 'latin1'), 'twin');
    const { url } = await startVsftpd(root);
    const { download } = await open({ FTP_NAME_ENCODING: 'cp1251' });
    const found = {};
    for (const entry of (await download(`${url}/`)).json()) found[entry.name] = (await download(entry.url)).text;
    expect(found).toEqual({ цена: 'new', 'цена.txt': 'old', '%F6%E5%ED%E0': 'twin' });
  });

  test('certificates are verified, unless that is switched off', async () => {
    const { url } = await startVsftpd(tempDir({ f: 'one' }), { tls: 'implicit' });
    const strict = await open({ FTP_TLS_MODE: 'implicit' });
    await expect(strict.download(`${url}/f`)).rejects.toMatchObject({ code: 'TLS_FAILED', retryable: false });
    const lax = await open({ FTP_TLS_MODE: 'implicit', DOWNLOAD_VERIFY_CERTIFICATES: false });
    expect((await lax.download(`${url}/f`)).text).toBe('one');
  });
});

test('Unix and DOS listings give the same entries', async () => {
  const LIST = (session) => session.send('01-02-20  03:04AM  3 a b\r\n01-02-20  12:00AM  <DIR>  d\r\n');
  const files = { '/a b': 'one', '/d/x': '' };
  const { download } = await open();
  const read = async ({ url }) =>
    (await download(`${url}/`)).json().map(({ name, type, size, modifiedAt }) => [name, type, size, modifiedAt]);
  const expected = [
    ['a b', 'file', 3, '2020-01-02T03:04:05.000Z'],
    ['d', 'directory', null, '2020-01-02T00:00:00.000Z'],
  ];
  expect(await read(await serveFtp(files))).toEqual(expected);
  expect(await read(await serveFtp(files, { LIST }))).toEqual(expected);
});

test('a listing in an unknown format is an error, not an empty folder', async () => {
  const { url } = await serveFtp({}, { LIST: (session) => session.send('VOL001 3390 2020/01/02 MY.DATA\r\n') });
  await expect((await open()).download(`${url}/`)).rejects.toThrow(/unknown format: "VOL001/);
});

test('a path with a line break is refused before any connection', async () => {
  const server = await serveFtp();
  await expect((await open()).download(`${server.url}/a%0D%0ANOOP`)).rejects.toMatchObject({ code: 'BAD_REQUEST' });
  expect(server.connections()).toBe(0);
});

test.each([
  ['450 Busy', 503],
  ['550 Permission denied', 403],
  ['550 Failed to open file', 403],
  ['550 No such file', 404],
])('RETR answered with %s is status %d', async (reply, status) => {
  const { url } = await serveFtp({ '/f': 'one' }, { RETR: (session) => session.reply(reply) });
  expect((await (await open()).download(`${url}/f`)).status).toBe(status);
});

test.each(['226 Done', '426 Aborted'])('a short file that ends with %s is an error worth retrying', async (last) => {
  const { url } = await serveFtp({ '/f': 'whole' }, { RETR: (session) => session.send('who', last) });
  await expect((await open()).download(`${url}/f`)).rejects.toMatchObject({ retryable: true });
});

test('a server that hangs up on EPSV works from the second try on', async () => {
  const { url } = await serveFtp({ '/f': 'one' }, { EPSV: (session) => session.socket.destroy() });
  const { download } = await open();
  await expect(download(`${url}/f`)).rejects.toMatchObject({ retryable: true });
  expect((await download(`${url}/f`)).text).toBe('one');
});

test('HEAD works with and without SIZE', async () => {
  const { download } = await open();
  for (const script of [{}, { SIZE: (session) => session.reply('502 No') }]) {
    const { url } = await serveFtp({ '/f': 'one' }, script);
    const { status, text, headers } = await download(`${url}/f`, { method: 'HEAD' });
    expect([status, text, headers.get('Last-Modified')]).toEqual([200, '', 'Thu, 02 Jan 2020 03:04:05 GMT']);
    expect((await download(`${url}/none`, { method: 'HEAD' })).status).toBe(404);
  }
});

describe('ftp_local_filename', () => {
  const body = randomBytes(300_000);

  async function cutOnce(script = {}) {
    const dir = tempDir();
    const { download, crawler } = await open();
    let received = 0;
    crawler.signals.connect('bytes_received', ({ data }) => {
      received += data.length;
    });
    const RETR = async (session, _, usual) => {
      if (received > 0) return usual();
      (await session.data()).write(body.subarray(0, 100_000));
      await until(() => received === 100_000);
      session.socket.destroy();
    };
    const server = await serveFtp({ '/f': body }, { RETR, ...script });
    const get = () => download(`${server.url}/f`, { meta: { ftp_local_filename: join(dir, 'f') } });
    await expect(get()).rejects.toMatchObject({ retryable: true });
    return { server, get, dir, saved: () => readFileSync(join(dir, 'f')) };
  }

  test('resumes a cut transfer', async () => {
    const { server, get, dir, saved } = await cutOnce();
    const { text, headers } = await get();
    expect([text, headers.get('Local Filename'), headers.get('Size')]).toEqual([join(dir, 'f'), text, '300000']);
    expect(saved().equals(body)).toBe(true);
    expect(server.commands).toContain('REST 100000');
    expect(readdirSync(dir)).toEqual(['f']);
  });

  test('starts again if the file has changed', async () => {
    const { server, get, saved } = await cutOnce();
    const changed = randomBytes(300_001);
    server.files.set('/f', changed);
    await get();
    expect(saved().equals(changed)).toBe(true);
  });

  test.each([
    ['knows no REST', (session) => session.reply('502 No')],
    ['takes only REST 0', (session, offset, usual) => (offset === '0' ? usual() : session.reply('504 Only 0'))],
  ])('starts again if the server %s', async (_, REST) => {
    const { get, saved } = await cutOnce({ REST });
    await get();
    expect(saved().equals(body)).toBe(true);
  });
});

test.each(['before', 'after'])('a transfer that drips forever times out, with 226 %s the data', async (when) => {
  const RETR = async (session) => {
    const data = await session.data();
    if (when === 'before') session.reply('226 Done');
    await until(() => !data.write('x'));
  };
  const { url } = await serveFtp({}, { RETR });
  const { download } = await open({ DOWNLOAD_TIMEOUT: 0.3 });
  await expect(download(`${url}/f`)).rejects.toMatchObject({ code: 'TIMEOUT' });
});

test('a data connection that the server never sees is tried with PASV next', async () => {
  const RETR = (session, _, usual) => (server.commands.includes('PASV') ? usual() : session.reply('425 No connection'));
  const server = await serveFtp({ '/f': 'one' }, { RETR });
  const { download } = await open();
  expect([(await download(`${server.url}/f`)).status, (await download(`${server.url}/f`)).text]).toEqual([503, 'one']);
});

test("a file whose date cannot be had keeps the listing's", async () => {
  const { url } = await serveFtp({ '/f': '' }, { MDTM: (session) => session.reply('450 Busy') });
  expect((await (await open()).download(`${url}/`)).json()).toMatchObject([{ modifiedAt: '2020-01-02T00:00:00.000Z' }]);
});

test.each([
  ['has an unreadable line', (session) => session.send('type=file; a\r\nwhat?\r\n'), 1],
  ['is refused for no stated reason', (session) => session.reply('550 Failed'), 0],
])('a listing that %s fails the crawl, and is flagged and counted', async (_, LIST, count) => {
  const { url } = await serveFtp({}, { LIST });
  const { download, crawler } = await open();
  const listing = await download(`${url}/`);
  expect([listing.json().length, listing.flags]).toEqual([count, ['listing', 'dataloss']]);
  expect(crawler.failures).toMatchObject([{ code: 'LISTING_INCOMPLETE' }]);
  expect(crawler.stats.getValue('listing/incomplete')).toBe(1);
});
