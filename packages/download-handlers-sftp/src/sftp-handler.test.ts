import { execFileSync } from 'node:child_process';
import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { chmodSync, existsSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { describeWith, onCleanup, start, tempDir, until } from '@dragline/testing';
import { openDownloads, testHandlerContract } from '@dragline/testing/handler-contract';
import { sshKey, startPasswordSsh, startSshd } from '@dragline/testing/ssh-server';
import { sftpHandlers } from './plugin.js';

const plugins = [sftpHandlers()];
const open = (server, settings = {}) => openDownloads({ plugins, settings: { ...server.settings, ...settings } });
const failureOf = (download) => download.then(undefined, (error) => error);

/** A line of authorized_keys. ssh-keygen cannot import an Ed25519 key, whose line is its raw bytes after a header. */
function authorizedKey(key) {
  if (key.asymmetricKeyType === 'ed25519') {
    const header = Buffer.from('\0\0\0\x0bssh-ed25519\0\0\0\x20');
    return `ssh-ed25519 ${Buffer.concat([header, Buffer.from(key.export({ format: 'jwk' }).x, 'base64url')]).toString('base64')}`;
  }
  const file = join(tempDir({ key: key.export({ type: 'spki', format: 'pem' }) }), 'key');
  return String(execFileSync('ssh-keygen', ['-i', '-m', 'PKCS8', '-f', file])).trim();
}

describeWith(['openssh-server'], 'the contract, on OpenSSH', () => {
  testHandlerContract({
    async publish(files) {
      const { url, settings } = await startSshd(files);
      return { plugins, settings, urlOf: (name) => `${url}/${encodeURIComponent(name)}` };
    },
    atPort: (port) => ({ url: `sftp://127.0.0.1:${port}/a` }),
  });
});

describeWith(['openssh-server'], 'files and folders', () => {
  const DATE = '2020-01-02T03:04:05.000Z';
  let server;
  beforeAll(async () => {
    const many = Object.fromEntries(Array.from({ length: 250 }, (_, index) => [`many/${index}`, `${index}`]));
    server = await startSshd({ ...many, 'pub/a #?%é.txt': 'abc', 'pub/sub/b': '', 'odd/plain': '', secret: '' });
    const path = (name) => join(server.root, name);
    chmodSync(path('pub/a #?%é.txt'), 0o644);
    utimesSync(path('pub/a #?%é.txt'), new Date(DATE), new Date(DATE));
    symlinkSync('a #?%é.txt', path('pub/to-file'));
    symlinkSync('.', path('pub/to-self'));
    symlinkSync('nothing', path('pub/to-void'));
    chmodSync(path('secret'), 0);
    execFileSync('mkfifo', [path('odd/pipe')]);
    writeFileSync(Buffer.from(path('odd/caf\xe9'), 'latin1'), '');
  });

  test.each(['/pub/', '/pub'])('%s is listed, whatever download_file says', async (path) => {
    const { download } = await open(server);
    const listing = await download(server.url + path, { meta: { download_file: join(tempDir(), 'out') } });
    expect(listing).toMatchObject({ url: `${server.url}/pub/`, flags: ['listing'] });

    const [file, ...others] = listing.json().sort((a, b) => a.name.localeCompare(b.name));
    expect(file).toEqual({
      name: 'a #?%é.txt',
      url: `${server.url}/pub/a%20%23%3F%25%C3%A9.txt`,
      type: 'file',
      size: 3,
      modifiedAt: DATE,
      owner: userInfo().username,
      group: expect.any(String),
      permissions: 'rw-r--r--',
    });
    expect(others).toMatchObject([
      { type: 'directory', size: null, url: `${server.url}/pub/sub/` },
      { type: 'link', size: 3, modifiedAt: DATE },
      { type: 'link', size: null },
      { type: 'link', size: null },
    ]);
    expect((await download(others[2].url)).headers.get('Folder-Id')).toBe(listing.headers.get('Folder-Id'));
    expect((await download(others[0].url)).headers.get('Folder-Id')).not.toBe(listing.headers.get('Folder-Id'));
  });

  test('a long listing under the home folder is whole, and all its files come on one login', async () => {
    const { download } = await open(server);
    const before = server.logins();
    const entries = (await download(`sftp://127.0.0.1:${server.port}/~/many/`)).json();
    const texts = await Promise.all(entries.map(async ({ url }) => (await download(url)).text));
    expect(texts).toEqual(entries.map(({ name }) => name));
    expect([texts.length, server.logins() - before]).toEqual([250, 1]);
  });

  test('what cannot be downloaded is not listed, and a pipe is not opened', async () => {
    const { download, log } = await open(server);
    expect((await download(`${server.url}/odd/`)).json()).toMatchObject([{ name: 'plain' }]);
    expect(log()).toContain('cannot be requested (1), such as "caf\ufffd"');
    await expect(download(`${server.url}/odd/pipe`)).rejects.toMatchObject({ code: 'BAD_REQUEST' });
  });

  test('HEAD describes a file; a forbidden file is 403 and a missing folder 404', async () => {
    const { download } = await open(server);
    const { text, headers } = await download(`${server.url}/pub/to-file`, { method: 'HEAD' });
    expect([text, headers.get('Content-Length')]).toEqual(['', '3']);
    expect(new Date(headers.get('Last-Modified')).toISOString()).toBe(DATE);
    expect((await download(`${server.url}/secret`)).status).toBe(403);
    expect((await download(`${server.url}/none/`)).status).toBe(404);
  });

  test.each([
    ['/pub/to-file', 'POST'],
    ['/secret%00.txt', 'GET'],
  ])('%s by %s is refused', async (path, method) => {
    await expect((await open(server)).download(server.url + path, { method })).rejects.toMatchObject({
      code: 'BAD_REQUEST',
    });
  });
});

describeWith(['openssh-server'], 'logging in', () => {
  test.each(['password', 'keyboard-interactive'])('by %s from the URL, which follow() keeps', async (method) => {
    const server = await startPasswordSsh({ a: 'abc' }, { user: 'me@x', password: 'p?#', method });
    const { download, crawler } = await open(server, { SFTP_USER: 'other', SFTP_PASSWORD: 'other' });
    const listing = await download(server.url.replace('//', '//me%40x:p%3F%23@'));
    const [{ url }] = listing.json();
    expect([listing.url, url]).toEqual([`${server.url}/`, `${server.url}/a`]);
    expect((await crawler.engine.download(listing.follow(url))).text).toBe('abc');
    expect(server.attempts).toEqual(['me@x:p?#']);
    expect(listing.follow('sftp://127.0.0.2/a').meta).toEqual({});
  });

  test('a wrong password is tried once, and not shown', async () => {
    const server = await startPasswordSsh();
    const { download } = await open(server, { SFTP_PASSWORD: 'hunter2' });
    const get = () => failureOf(download(server.url));
    const errors = [...(await Promise.all([get(), get()])), await get()];
    expect(errors).toMatchObject(Array(3).fill({ code: 'AUTHENTICATION_FAILED', retryable: false }));
    expect(inspect(errors, { depth: null })).not.toContain('hunter2');
    expect(server.attempts).toHaveLength(1);
  });

  test('an unknown host gets no password, and the error says how to trust it', async () => {
    const server = await startPasswordSsh();
    const unknown = { SFTP_KNOWN_HOSTS_FILE: join(tempDir(), 'missing') };
    const error = await failureOf((await open(server, unknown)).download(server.url));
    expect([error.code, error.retryable, server.attempts]).toEqual(['TLS_FAILED', false, []]);

    const [, SFTP_HOST_FINGERPRINTS] = /SFTP_HOST_FINGERPRINTS=(\S+)/.exec(error.message);
    expect((await (await open(server, { ...unknown, SFTP_HOST_FINGERPRINTS })).download(server.url)).status).toBe(200);
  });

  test('of several host keys, the known one is asked for', async () => {
    const server = await startSshd({}, { hostKeys: [sshKey({ type: 'ecdsa' }), sshKey()] });
    expect((await (await open(server)).download(server.url)).status).toBe(200);
  });

  test('an encrypted key needs its passphrase', async () => {
    const server = await startSshd({}, { userKey: sshKey({ passphrase: 'open sesame' }) });
    await expect((await open(server)).download(server.url)).rejects.toThrow('SFTP_PRIVATE_KEY_PASSPHRASE');
    const { download } = await open(server, { SFTP_PRIVATE_KEY_PASSPHRASE: 'open sesame' });
    expect((await download(server.url)).status).toBe(200);
  });

  test('keys of every type log in, in the forms that other programs save', async () => {
    const pairs = [
      generateKeyPairSync('rsa', { modulusLength: 2048 }),
      generateKeyPairSync('ec', { namedCurve: 'P-384' }),
      generateKeyPairSync('ed25519'),
    ];
    const publicKey = pairs.map((pair) => authorizedKey(pair.publicKey)).join('\n');
    const server = await startSshd({}, { userKey: { file: '', publicKey } });
    const locked = { cipher: 'aes-256-cbc', passphrase: 'open sesame' };

    for (const { privateKey } of pairs) {
      const pem = privateKey.export({ type: 'pkcs8', format: 'pem' });
      const files = {
        pem,
        der: privateKey.export({ type: 'pkcs8', format: 'der' }),
        encrypted: privateKey.export({ type: 'pkcs8', format: 'pem', ...locked }),
        windows: Buffer.from(`\ufeffBag Attributes\n${pem}`.replaceAll('\n', '\r\n'), 'utf16le'),
      };
      const dir = tempDir(files);
      for (const name of Object.keys(files)) {
        const settings = { SFTP_PRIVATE_KEY_FILE: join(dir, name), SFTP_PRIVATE_KEY_PASSPHRASE: locked.passphrase };
        expect([name, (await (await open(server, settings)).download(server.url)).status]).toEqual([name, 200]);
      }
    }
  });

  test('a key that cannot be used is refused for the right reason', async () => {
    const pkcs8 = (type, options = {}) =>
      generateKeyPairSync(type).privateKey.export({ type: 'pkcs8', format: 'pem', ...options });
    const encrypted = pkcs8('ed25519', { cipher: 'aes-256-cbc', passphrase: 'right' });
    for (const [key, passphrase, reason] of [
      [encrypted, null, 'is encrypted'],
      [encrypted, 'wrong', 'cannot be decrypted'],
      [readFileSync(sshKey({ passphrase: 'right' }).file), 'wrong', 'cannot be decrypted'],
      [sshKey().publicKey, null, 'is a public key'],
      [pkcs8('x25519'), null, 'of the type x25519'],
      ['PuTTY-User-Key-File-3: ssh-ed25519\nEncryption: none\n', null, 'puttygen'],
      [pkcs8('ed25519').replace(/\n.{20}/, '\n'), null, 'is not a private key'],
      ['', null, 'is not a private key'],
    ]) {
      const settings = {
        SFTP_PRIVATE_KEY_FILE: join(tempDir({ key }), 'key'),
        SFTP_PRIVATE_KEY_PASSPHRASE: passphrase,
      };
      const { download } = await open({ settings });
      await expect(download('sftp://127.0.0.1:1/')).rejects.toThrow(reason);
    }
  });

  test('with no password or key, the agent is asked', async () => {
    const server = await startSshd();
    const before = process.env;
    process.env = { ...before, SSH_AUTH_SOCK: join(tempDir(), 'agent') };
    onCleanup(() => Object.assign(process, { env: before }));
    start('ssh-agent', ['-D', '-a', process.env.SSH_AUTH_SOCK]);
    await until(() => existsSync(process.env.SSH_AUTH_SOCK));
    await until(async () => (await start('ssh-add', [server.settings.SFTP_PRIVATE_KEY_FILE]).exited).code === 0);
    expect((await (await open(server, { SFTP_PRIVATE_KEY_FILE: null })).download(server.url)).status).toBe(200);
  });

  test('after a cut, the next try logs in again and resumes the file', async () => {
    const content = randomBytes(6_000_000);
    const server = await startPasswordSsh({ a: content });
    const { download, crawler } = await open(server);
    const meta = { download_file: join(tempDir(), 'out') };
    let received = 0;
    crawler.signals.connect('bytes_received', ({ data }) => {
      if (received === 0) server.cut();
      received += data.length;
    });
    await expect(download(`${server.url}/a`, { meta })).rejects.toMatchObject({ code: 'CONNECTION_LOST' });
    await download(`${server.url}/a`, { meta });
    expect(readFileSync(meta.download_file).equals(content)).toBe(true);
    expect([received, server.logins()]).toEqual([content.length, 2]);
  });
});
