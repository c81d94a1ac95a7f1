import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describeWith, gate, serve, serveRaw, startNginx, tempDir } from '@dragline/testing';
import { loopbackChromiumPage } from '@dragline/testing/chromium';
import { openDownloads } from '@dragline/testing/handler-contract';
import { createCertificate, serveTls } from '@dragline/testing/tls';
import { H2DownloadHandler } from '../http-handler.js';
import { httpHandlers } from '../plugin.js';

const certificate = createCertificate(['localhost']);
const trusting = { DOWNLOAD_CA_FILE: certificate.caFile };
const open = (settings = {}) => openDownloads({ plugins: [httpHandlers()], settings });

test('an unknown authority is refused with advice, unless it is named or checks are off', async () => {
  const { port } = await serveTls(certificate, (request, response) => response.end(request.socket.servername));
  const url = `https://localhost:${port}/`;
  const refusal = { code: 'TLS_FAILED', retryable: false, message: expect.stringContaining('DOWNLOAD_CA_FILE') };
  await expect((await open()).download(url)).rejects.toMatchObject(refusal);
  expect((await (await open(trusting)).download(url)).text).toBe('localhost');
  expect((await (await open({ DOWNLOAD_VERIFY_CERTIFICATES: false })).download(url)).status).toBe(200);
});

test('a certificate for another name is refused, every time', async () => {
  const { url, port } = await serveTls(certificate, (_, response) => response.end(), { maxVersion: 'TLSv1.2' });
  const { download } = await open(trusting);
  await download(`https://localhost:${port}/`);
  for (const _ of [1, 2]) await expect(download(url)).rejects.toThrow("does not match certificate's altnames");
});

test('connections are kept alive, and a new one resumes the session', async () => {
  const { port, connections } = await serveTls(certificate, (request, response) =>
    response.end(String(request.socket.isSessionReused())),
  );
  const { download } = await open(trusting);
  const url = `https://localhost:${port}/`;
  expect((await download(url)).text).toBe('false');
  await download(url, { headers: { Connection: 'close' } });
  expect(connections()).toBe(1);
  expect((await download(url)).text).toBe('true');
});

test('only the chosen ciphers are offered', async () => {
  const cipher = 'ECDHE-ECDSA-CHACHA20-POLY1305';
  const answer = (request, response) => response.end(request.socket.getCipher().name);
  const { port } = await serveTls(certificate, answer, { maxVersion: 'TLSv1.2' });
  const { download } = await open({ ...trusting, DOWNLOADER_CLIENT_TLS_CIPHERS: cipher });
  expect((await download(`https://localhost:${port}/`)).text).toBe(cipher);
});

test('a server that speaks plain HTTP is a TLS failure', async () => {
  const { port } = await serve('plain');
  await expect((await open()).download(`https://127.0.0.1:${port}/`)).rejects.toMatchObject({
    code: 'TLS_FAILED',
    message: expect.stringContaining('does not speak TLS'),
  });
});

test('a handshake that hangs times out, and its connection is closed', async () => {
  const closed = gate();
  const { port } = await serveRaw((socket) => socket.resume().on('close', closed.open));
  const { download } = await open({ DOWNLOAD_TIMEOUT: 0.3 });
  await expect(download(`https://127.0.0.1:${port}/`)).rejects.toMatchObject({ code: 'TIMEOUT' });
  await closed.opened;
});

test.each([
  ['DOWNLOAD_CA_FILE', `${certificate.caFile}.missing`],
  ['DOWNLOAD_CA_FILE', certificate.keyFile],
  ['DOWNLOADER_CLIENT_TLS_CIPHERS', 'NONSENSE'],
])('a bad %s stops the crawl from starting', async (name, value) => {
  const expected = { code: 'INVALID_SETTINGS', message: expect.stringContaining(name) };
  await expect(open({ [name]: value })).rejects.toMatchObject(expected);
});

const CLIENTS = [
  ['the fast path', {}],
  ['got', { HTTP_CLIENT: 'got' }],
  ['the HTTP/2 handler', { DOWNLOAD_HANDLERS: { https: H2DownloadHandler } }],
];
const failure = (text) => ({ code: 'TLS_FAILED', retryable: false, message: expect.stringContaining(text) });

describeWith(['nginx-light'], 'against nginx', () => {
  const client = createCertificate(['client.test']);
  const identity = { DOWNLOAD_CLIENT_CERT: client.certFile, DOWNLOAD_CLIENT_KEY: client.keyFile };
  async function startSecure(directives) {
    const own = `ssl_certificate ${certificate.certFile}; ssl_certificate_key ${certificate.keyFile};`;
    return `https://localhost:${(await startNginx(own + directives, { listen: 'ssl http2' })).port}/`;
  }
  const startOld = (version) =>
    startSecure(`ssl_protocols ${version}; ssl_ciphers DEFAULT:@SECLEVEL=0; return 200 $ssl_protocol;`);

  test.each(CLIENTS)('%s shows the client certificate, from two files or from one', async (_, settings) => {
    const url = await startSecure(
      `ssl_client_certificate ${client.caFile}; ssl_verify_client on; location / { return 200 $ssl_client_s_dn; }`,
    );
    const both = join(tempDir({ 'both.pem': client.key + client.cert }), 'both.pem');
    const get = async (own) => (await open({ ...trusting, ...settings, ...own })).download(url);
    expect((await get(identity)).text).toBe('CN=Test server');
    expect((await get({ DOWNLOAD_CLIENT_CERT: both })).text).toBe('CN=Test server');
    expect((await get({})).status).toBe(400);
  });

  test.each(CLIENTS)('%s names an old version of TLS, and the setting that allows it', async (_, settings) => {
    const get = async (url, own) => (await open({ ...trusting, ...settings, ...own })).download(url);
    const [first, second] = [await startOld('TLSv1'), await startOld('TLSv1.1')];
    const refusal = failure('older version of TLS. To allow that for a site that you must reach, set DOWNLOAD_TLS_MIN');
    await expect(get(first)).rejects.toMatchObject(refusal);
    await expect(get(second)).rejects.toMatchObject(refusal);
    await expect(get(first, { DOWNLOAD_TLS_MIN_VERSION: 'TLSv1.1' })).rejects.toMatchObject(refusal);
    expect((await get(first, { DOWNLOAD_TLS_MIN_VERSION: 'TLSv1.0' })).text).toBe('TLSv1');
    expect((await get(second, { DOWNLOAD_TLS_MIN_VERSION: 'TLSv1.1' })).text).toBe('TLSv1.1');
  });

  describeWith(['chromium'], 'Chromium', () => {
    test('refuses TLS 1.0 too', async () => {
      const page = await loopbackChromiumPage();
      await expect(page.goto(await startOld('TLSv1'))).rejects.toThrow('ERR_SSL_VERSION_OR_CIPHER_MISMATCH');
    });
  });
});

test.each(CLIENTS)('%s says so when a server ends the handshake for want of a certificate', async (_, settings) => {
  for (const maxVersion of ['TLSv1.2', 'TLSv1.3']) {
    const { port } = await serveTls(certificate, () => {}, { requestCert: true, rejectUnauthorized: true, maxVersion });
    const { download } = await open({ ...trusting, ...settings });
    await expect(download(`https://localhost:${port}/`)).rejects.toMatchObject(failure('DOWNLOAD_CLIENT_CERT'));
  }
});

test('a client certificate that cannot be used stops the crawl from starting', async () => {
  const { certFile, keyFile } = certificate;
  const locked = join(tempDir(), 'locked.pem');
  execFileSync('openssl', ['pkey', '-in', keyFile, '-aes128', '-passout', 'pass:secret', '-out', locked]);
  const cases = [
    [null, keyFile, 'needs its certificate'],
    [keyFile, keyFile, 'DOWNLOAD_CLIENT_CERT must be'],
    [certFile, null, 'holds no key'],
    [certFile, locked, 'has a passphrase'],
    [certFile, createCertificate().keyFile, 'key of another certificate'],
  ];
  for (const [DOWNLOAD_CLIENT_CERT, DOWNLOAD_CLIENT_KEY, reason] of cases) {
    await expect(open({ DOWNLOAD_CLIENT_CERT, DOWNLOAD_CLIENT_KEY })).rejects.toThrow(reason);
  }
});
