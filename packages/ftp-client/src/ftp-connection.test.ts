import { randomBytes } from 'node:crypto';
import { chmodSync, mkdirSync, readdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { describeWith, freePort, gate, onCleanup, serveRaw, tempDir } from '@dragline/testing';
import { serveFtp } from '@dragline/testing/ftp-scripted';
import { startProftpd, startPureFtpd, startPyftpdlib, startVsftpd } from '@dragline/testing/ftp-servers';
import { FtpConnection, parseFtpUrl } from './index.js';

async function open(url, options = {}) {
  const connection = await FtpConnection.open({ ...parseFtpUrl(url), ...options });
  onCleanup(() => connection.close());
  return connection;
}

async function read(connection, path, options = {}) {
  const chunks = [];
  await connection.download(path, (chunk) => chunks.push(chunk), options);
  return Buffer.concat(chunks);
}

describeWith(['vsftpd', 'python3-pyftpdlib', 'pure-ftpd', 'proftpd-core'], 'real servers', () => {
  const servers = {
    pyftpdlib: (root) => startPyftpdlib(root),
    'pyftpdlib with TLS': (root) => startPyftpdlib(root, { tls: true }),
    'Pure-FTPd': (root) => startPureFtpd(root),
    ProFTPD: (root) => startProftpd(root),
    'ProFTPD without MLSD': (root) => startProftpd(root, 'FactsAdvertise off'),
    vsftpd: (root) => startVsftpd(root),
    'vsftpd with explicit TLS': (root) => startVsftpd(root, { tls: 'explicit' }),
    'vsftpd with implicit TLS': (root) => startVsftpd(root, { tls: 'implicit' }),
  };

  test.each(Object.keys(servers))('every operation works on %s, passive and active', async (name) => {
    const root = tempDir({ 'in/.old': 'x' });
    chmodSync(join(root, 'in'), 0o777);
    utimesSync(join(root, 'in/.old'), 1e9, 1e9);
    const { url, ca } = await servers[name](root);
    const base = parseFtpUrl(`${url}/in`).path;
    const body = randomBytes(1_000_000);

    for (const active of [false, true]) {
      const tlsMode = active && name.includes('implicit') ? 'implicit' : 'auto';
      const connection = await open(url, { active, tlsMode, tlsOptions: { ca } });
      const folder = `${base}/${active}/é [1]`;
      await connection.makeFolders(folder);
      await connection.upload(`${folder}/a`, [body.subarray(0, 900_000)]);
      await connection.append(`${folder}/a`, [body.subarray(900_000)]);
      await connection.upload(`${folder}/empty`, []);
      await connection.rename(`${folder}/a`, `${folder}/ b #`);

      expect((await read(connection, `${folder}/ b #`)).equals(body)).toBe(true);
      expect(await read(connection, `${folder}/ b #`, { start: 999_990 })).toEqual(body.subarray(999_990));
      expect(await read(connection, `${folder}/empty`)).toHaveLength(0);
      await expect(read(connection, `${folder}/a`)).rejects.toMatchObject({ replyCode: 550, retryable: false });
      await connection.remove(`${folder}/empty`);
      const files = [{ name: ' b #', type: 'file', size: 1_000_000 }];
      expect(await connection.list(folder)).toMatchObject({ files, unreadable: [], incomplete: undefined });
      expect((await connection.list(base)).files.map((file) => file.name)).toContain('.old');
      expect(await connection.modifiedAt(`${base}/.old`)).toEqual(new Date(1e12));
      expect(await connection.size(`${base}/none`)).toBeUndefined();
      await expect(connection.list(`${base}/none`)).rejects.toMatchObject({ replyCode: 550 });
    }
    expect(readdirSync(join(root, 'in/true/é [1]'))).toEqual([' b #']);
  });

  test.each(['Pure-FTPd', 'ProFTPD', 'ProFTPD without MLSD', 'vsftpd'])(
    'a folder that %s may enter and not read is never an empty one',
    async (name) => {
      const root = tempDir({ 'shut/a': '', 'open/a': '' });
      chmodSync(join(root, 'shut'), 0o111);
      mkdirSync(join(root, 'empty'));
      const { url } = await servers[name](root);
      const connection = await open(url);
      const list = (folder) => connection.list(parseFtpUrl(`${url}/${folder}`).path);
      const whyNot = () =>
        list('shut').then(
          ({ incomplete }) => incomplete,
          ({ message }) => message,
        );
      // With LIST alone, ProFTPD's silence tells something only once another folder has shown how it lists.
      if (name !== 'ProFTPD without MLSD') expect(await whyNot()).toEqual(expect.any(String));
      await list('open');
      expect(await whyNot()).toEqual(expect.any(String));
      expect(await list('empty')).toMatchObject({ files: [], incomplete: undefined });
    },
  );

  test('an unknown certificate is refused', async () => {
    const { url } = await startVsftpd(tempDir(), { tls: 'explicit' });
    await expect(open(url)).rejects.toMatchObject({ code: 'TLS_FAILED', retryable: false });
  });
});

test('a server without TLS never sees the password of an ftps URL', async () => {
  const server = await serveFtp();
  await expect(open(server.url, { secure: true, password: 'secret' })).rejects.toMatchObject({ code: 'TLS_FAILED' });
  expect(server.commands.join()).not.toMatch(/USER|PASS/);
});

test('a password that the server repeats is not in the error', async () => {
  const { url } = await serveFtp({}, { PASS: (session, password) => session.reply(`530 ${password} is wrong`) });
  await expect(open(url, { user: 'me', password: 'secret' })).rejects.toMatchObject({
    code: 'LOGIN_REFUSED',
    message: 'the server refused the login of "me": 530 *** is wrong',
  });
});

test.each([
  ['is unknown', (session) => session.reply('500 What?')],
  ['names a closed port', async (session) => session.reply(`229 (|||${await freePort()}|)`)],
  ['gives nonsense', (session) => session.reply('229 Fine')],
])('PASV takes over when EPSV %s', async (_, EPSV) => {
  const server = await serveFtp({ '/a': 'one' }, { EPSV });
  const connection = await open(server.url);
  expect(`${await read(connection, '/a')}${await read(connection, '/a')}`).toBe('oneone');
  expect(server.commands.filter((line) => line === 'EPSV')).toHaveLength(1);
});

test('the host in a PASV reply is not followed', async () => {
  const other = await serveRaw((socket) => socket.end('wrong'), { host: '127.0.0.2' });
  let port;
  const PASV = async (session) => {
    port ??= await session.listen();
    session.reply(`227 (127,0,0,2,${port >> 8},${port & 255})`);
  };
  const { url } = await serveFtp({ '/a': 'right' }, { EPSV: (session) => session.reply('500 No'), PASV });
  const connection = await open(url);
  expect(String(await read(connection, '/a'))).toBe('right');
  port = other.port;
  await expect(read(connection, '/a')).rejects.toThrow();
  expect(other.connections()).toBe(0);
});

test('a server that takes -a for a name is listed without it', async () => {
  const { url } = await serveFtp({ '/a': '' }, { LIST: (session, flag, usual) => (flag ? session.send('') : usual()) });
  expect((await (await open(url)).list('/')).files).toMatchObject([{ name: 'a' }]);
});

test('"no files found" is an empty folder', async () => {
  const { url } = await serveFtp({}, { LIST: (session) => session.reply('550 No files found') });
  expect((await (await open(url)).list('/')).files).toEqual([]);
});

test('an upload that the server cuts off fails with its reason', async () => {
  const STOR = async (session) => {
    (await session.data()).destroy();
    session.reply('552 Quota exceeded');
  };
  const connection = await open((await serveFtp({}, { STOR })).url);
  await expect(connection.upload('/a', [Buffer.alloc(8e6)])).rejects.toMatchObject({ replyCode: 552 });
});

test('a source that fails is not a finished upload', async () => {
  const connection = await open((await serveFtp()).url);
  function* source() {
    yield Buffer.from('half');
    throw new Error('Unreadable');
  }
  await expect(connection.upload('/a', source())).rejects.toThrow('Unreadable');
});

test('a silent server times out, and a slow sink does not', async () => {
  const RETR = async (session, path, usual) => (path === '/stall' ? (await session.data()).write('x') : usual());
  const { url } = await serveFtp({ '/a': 'one' }, { RETR });
  const [slow, stalled] = [await open(url, { timeout: 2 }), await open(url, { timeout: 2 })];
  await Promise.all([
    slow.download('/a', () => sleep(2200)),
    expect(read(stalled, '/stall')).rejects.toMatchObject({ code: 'TIMEOUT', retryable: true }),
  ]);
});

test('a reply may arrive in pieces', async () => {
  const SIZE = async (session) => {
    session.socket.write('213 12');
    await sleep(20);
    session.reply('34');
  };
  expect(await (await open((await serveFtp({}, { SIZE })).url)).size('/a')).toBe(1234);
});

describe('a reply that reports a partial result', () => {
  const line = (name) => `-rw-r--r-- 1 a b 1 Jan 02  2020 ${name}\r\n`;
  async function listEndingWith(reply, count = 2) {
    const lines = Array.from({ length: count }, (_, index) => line(index)).join('');
    const { url } = await serveFtp({}, { LIST: (session) => session.send(lines, reply) });
    return (await open(url)).list('/');
  }

  test.each([
    ['226-Options: -a -l\r\n226 Output truncated to 2 matches'],
    ['226-Listing limited to 2 entries\r\n226 Transfer complete'],
    ['226 Anzeige auf 2 Eintr\xc3\xa4ge beschr\xc3\xa4nkt.'],
    ['226 Sortie tronquee a 2 elements'],
    ['250 Too many files, only the first 2 are shown'],
    ['226 Partial listing'],
    ['226 3 matches total'],
    ['226 \xca\xe4\xb3\xf6 1000 \xb7\xfb\xba\xcf', 1000],
  ])('marks the listing: %j', async (reply, count = 2) => {
    const { files, incomplete } = await listEndingWith(reply, count);
    expect([files.length, incomplete]).toEqual([count, expect.stringContaining('the server')]);
  });

  test.each([
    '226 2 matches total',
    '226 Successfully transferred "/my partial files"',
    '226 Listing of /truncated done',
    '226-Uploads are not allowed in trunk\r\n226 Done',
    '226-Quota limit of 5 MB reached\r\n226 Transfer complete',
  ])('is not %j', async (reply) => {
    expect((await listEndingWith(reply)).incomplete).toBeUndefined();
  });

  test('a lasting refusal after some lines keeps those that are whole', async () => {
    const arrived = gate();
    const LIST = async (session) => {
      (await session.data()).write(line('a') + line('long').slice(0, -4));
      await arrived.opened;
      session.reply('550 No such file');
    };
    const listing = await (await open((await serveFtp({}, { LIST })).url)).list('/', arrived.open);
    expect(listing).toMatchObject({ files: [{ name: 'a' }], incomplete: expect.stringContaining('550') });
  });

  test('fails a download or an upload, whatever the file is called', async () => {
    const RETR = (session, path) => session.send('x', path === '/a' ? '226 File truncated' : '226 Sent partial.csv');
    const STOR = async (session) => {
      await buffer(await session.data());
      session.reply('226 Transfer aborted');
    };
    const connection = await open((await serveFtp({}, { RETR, STOR })).url);
    await expect(read(connection, '/a')).rejects.toMatchObject({ message: '226 File truncated', retryable: true });
    expect(String(await read(connection, '/partial.csv'))).toBe('x');
    await expect(connection.upload('/b', [Buffer.from('x')])).rejects.toMatchObject({ retryable: true });
  });
});
