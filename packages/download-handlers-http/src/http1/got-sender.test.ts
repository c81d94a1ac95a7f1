import { createHmac } from 'node:crypto';
import { Agent } from 'node:http';
import { Agent as SecureAgent } from 'node:https';
import { Readable } from 'node:stream';
import { inspect } from 'node:util';
import { freePort, gate, onCleanup, serve, serveRaw, until } from '@dragline/testing';
import { openDownloads } from '@dragline/testing/handler-contract';
import { startProxy } from '@dragline/testing/proxy-server';
import { createCertificate, serveTls } from '@dragline/testing/tls';
import { H2DownloadHandler } from '../http-handler.js';
import { httpHandlers } from '../plugin.js';

const certificate = createCertificate();
const open = (settings = {}) => openDownloads({ plugins: [httpHandlers()], settings });
const before = (...beforeRequest) => ({ hooks: { beforeRequest } });
const clientsOf = ({ crawler }) => ['direct', 'got'].map((name) => crawler.stats.getValue(`downloader/client/${name}`));

test('only a plain, direct GET or HEAD takes the fast path, and both share their connections', async () => {
  const { url, connections } = await serve('ok');
  const crawl = await open();
  for (const options of [{}, { method: 'HEAD' }, { meta: { got: { hooks: {} } } }]) await crawl.download(url, options);
  expect(clientsOf(crawl)).toEqual([3, undefined]);

  const opened = connections();
  for (const options of [{ method: 'POST' }, { body: 'a' }, { meta: { got: before(() => {}) } }]) {
    await crawl.download(url, options);
  }
  expect(connections()).toBe(opened);
  await crawl.download(url, { meta: { proxy: (await startProxy()).url } });
  expect(clientsOf(crawl)).toEqual([3, 4]);
});

test('both clients put the same bytes on the wire', async () => {
  const sent: string[] = [];
  const { port } = await serveRaw((socket) =>
    socket.on('data', (data) => sent.push(data.toString('latin1')) && socket.write('HTTP/1.1 204 None\r\n\r\n')),
  );
  const headers = [
    ['zZ', '1'],
    ['7', ''],
    ['USER-agent', '€'],
    ['Cookie', ['a=1', 'b=2']],
    ['connection', 'Keep-Alive'],
  ];
  const [direct, got] = [await open(), await open({ HTTP_CLIENT: 'got' })];
  for (const options of [{}, { headers }, { method: 'HEAD', headers: { A: 'b', hOST: 'other.test' } }]) {
    for (const { download } of [direct, got]) await download(`http://me:p%40@127.0.0.1:${port}//a|b/%zz?`, options);
    expect(sent.pop()).toBe(sent.pop());
  }
  expect([clientsOf(direct), clientsOf(got)]).toEqual([
    [3, undefined],
    [undefined, 3],
  ]);
});

test('both clients give the same errors', async () => {
  const answering = async (text) => (await serveRaw((socket) => socket.once('data', () => socket.end(text)))).url;
  const urls = [
    `http://127.0.0.1:${await freePort()}`,
    'http://unknown.test',
    (await serveTls(certificate, () => {})).url,
    await answering(''),
    await answering('SSH-2.0-OpenSSH_9.2\r\n'),
    await answering('HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nshort'),
  ];
  class DNS_RESOLVER {
    resolve = () => [];
  }
  const errorsOf = async (HTTP_CLIENT) => {
    const { download } = await open({ HTTP_CLIENT, DNS_RESOLVER });
    const errors = await Promise.all(urls.map((url) => download(url).catch((error) => error)));
    return errors.map(({ code, message, retryable }) => ({ code, message, retryable }));
  };
  const direct = await errorsOf('auto');
  expect(new Set(direct.map(({ code }) => code)).size).toBe(urls.length);
  expect(await errorsOf('got')).toEqual(direct);
});

describe('hooks', () => {
  test("sign a request, the setting's first, and the other headers keep their place", async () => {
    const { url, port, requests } = await serve('ok');
    const signatureOf = (text) => createHmac('sha256', 'key').update(text).digest('hex');
    const sign = async ({ method, url, body, headers }) => {
      headers['X-Signature'] = signatureOf(`${method} ${url.pathname} ${body}`);
      headers.Authorization = 'new';
      delete headers['x-gone'];
    };
    const countersign = ({ headers }) => void Object.assign(headers, { second: headers['X-Signature'].slice(0, 4) });
    const { download } = await open({ GOT_OPTIONS: before(sign) });
    const headers = { AUTHORIZATION: 'old', 'X-Gone': '1', 'x-Kept': '1' };
    await download(`${url}/a|b`, { method: 'PUT', body: 'text', headers, meta: { got: before(countersign) } });

    const signature = signatureOf(`PUT ${requests[0].url} text`);
    expect(requests[0].rawHeaders).toEqual([
      ...['Host', `127.0.0.1:${port}`, 'AUTHORIZATION', 'new', 'x-Kept', '1', 'Content-Length', '4'],
      ...['X-Signature', signature, 'second', signature.slice(0, 4), 'Connection', 'keep-alive'],
    ]);
  });

  test("may change the URL and the body, and the response keeps the request's URL", async () => {
    const [first, second] = [await serve('first'), await serve('second')];
    const move = (options) => void Object.assign(options, { url: `${second.url}/b?key=1`, body: 'longer é' });
    const response = await (await open()).download(first.url, {
      method: 'POST',
      body: 'a',
      meta: { got: before(move) },
    });
    expect([response.url, response.text]).toEqual([`${first.url}/`, 'second']);
    const [{ url, headers, body }] = second.requests;
    expect([url, headers.host, body.toString()]).toEqual(['/b?key=1', `127.0.0.1:${second.port}`, 'longer é']);
  });

  test("may answer in the server's place", async () => {
    const { url, connections } = await serve('ok');
    const answer = () => Object.assign(Readable.from([Buffer.from('mine')]), { statusCode: 201, headers: { a: 'b' } });
    const response = await (await open()).download(url, { meta: { got: before(answer) } });
    expect([response.status, response.headers.get('A'), response.text, connections()]).toEqual([201, 'b', 'mine', 0]);
  });

  test("one that throws fails the request, is not the proxy's fault, and shows no header", async () => {
    const meta = { proxy: (await startProxy()).url, got: before(() => Promise.reject(new Error('no key'))) };
    const outcome = (await open()).download((await serve('ok')).url, { meta, headers: { Authorization: 's3cret' } });
    const error = await outcome.catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'DOWNLOAD_FAILED', message: expect.stringContaining('no key') });
    expect(inspect(error, { depth: 9 })).not.toContain('s3cret');
  });

  test('one that outlasts the time-out sends nothing afterwards', async () => {
    const { url, requests } = await serve('ok');
    const { download } = await open({ HTTP_CLIENT: 'got' });
    await download(`${url}/first`);
    const slow = gate();
    const meta = { download_timeout: 0.05, got: before(() => slow.opened) };
    await expect(download(`${url}/late`, { meta })).rejects.toMatchObject({ code: 'TIMEOUT' });
    slow.open();
    await download(`${url}/last`);
    expect(requests.map((request) => request.url)).toEqual(['/first', '/last']);
  });

  test('beforeError rewords an error, which keeps its code', async () => {
    const beforeError = [(error) => Object.assign(error, { message: 'the API is down' })];
    const outcome = (await open({ GOT_OPTIONS: { hooks: { beforeError } } })).download(
      `http://127.0.0.1:${await freePort()}`,
    );
    await expect(outcome).rejects.toMatchObject({
      code: 'CONNECTION_REFUSED',
      message: expect.stringContaining('the API is down'),
    });
  });

  test('those that never run are named, once', async () => {
    const { url } = await serve('ok');
    const { download, log } = await open({ GOT_OPTIONS: { hooks: { afterResponse: [() => {}] } } });
    for (const _ of [1, 2]) await download(url);
    expect(log().match(/never run: afterResponse/g)).toHaveLength(1);
  });

  test('run under the HTTP/2 handler too, over HTTP/1.1', async () => {
    const { url } = await serveTls(certificate, ({ httpVersion, headers }, response) =>
      response.end(`${httpVersion} ${headers.a}`),
    );
    const { download } = await open({
      DOWNLOAD_CA_FILE: certificate.caFile,
      DOWNLOAD_HANDLERS: { https: H2DownloadHandler },
    });
    const got = before(({ headers }) => void Object.assign(headers, { a: 'b' }));
    expect((await download(url, { meta: { got } })).text).toBe('1.1 b');
  });
});

describe('an agent', () => {
  function counting(Base, options = {}) {
    const agent = new (class extends Base {
      opened = 0;
      createConnection(...args) {
        this.opened++;
        return super.createConnection(...args);
      }
    })({ keepAlive: true, ...options });
    onCleanup(() => agent.destroy());
    return agent;
  }

  test("opens the connections, by the crawl's resolver, and sloppy answers are still read", async () => {
    const answer = 'HTTP/1.1 200 OK\r\nno header\r\nTransfer-Encoding: chunked, identity\r\n\r\n2\nhi\n0\n\n';
    const { port } = await serveRaw((socket) => socket.on('data', () => socket.write(answer)));
    class DNS_RESOLVER {
      resolve = () => ['127.0.0.1'];
    }
    const http = counting(Agent);
    const { download } = await open({ GOT_OPTIONS: { agent: { http } }, DNS_RESOLVER });
    for (const _ of [1, 2, 3]) expect((await download(`http://site.test:${port}/`)).text).toBe('hi');
    expect(http.opened).toBe(1);
  });

  test('trusts what the settings trust, or what it names itself', async () => {
    const { url } = await serveTls(certificate, (_, response) => response.end('ok'));
    const get = async (settings, options) =>
      (await open(settings)).download(url, { meta: { got: { agent: { https: counting(SecureAgent, options) } } } });
    await expect(get({})).rejects.toMatchObject({ code: 'TLS_FAILED' });
    expect((await get({ DOWNLOAD_CA_FILE: certificate.caFile })).text).toBe('ok');
    expect((await get({}, { ca: certificate.ca })).text).toBe('ok');
  });

  test('does not go round a proxy', async () => {
    const { url, connections } = await serve('ok');
    const meta = { proxy: (await startProxy()).url, got: { agent: { http: counting(Agent) } } };
    await expect((await open()).download(url, { meta })).rejects.toMatchObject({ code: 'BAD_REQUEST' });
    expect(connections()).toBe(0);
  });

  test('lets go of a download when the crawl closes', async () => {
    const closed = gate();
    const { url, connections } = await serveRaw((socket) => socket.resume().on('close', closed.open));
    const { download, close } = await open({ GOT_OPTIONS: { agent: { http: counting(Agent) } } });
    const outcome = download(url).catch((error) => error);
    await until(() => connections() > 0);
    await close();
    expect(await outcome).toHaveProperty('code');
    await closed.opened;
  });
});

test.each([
  [{ retry: { limit: 1 } }, 'unknown key "retry"'],
  [{ hooks: { beforeRequests: [] } }, 'did you mean "beforeRequest"'],
  [{ hooks: { beforeRequest: () => {} } }, 'must be a list of functions'],
  [{ agent: { https: {} } }, 'must be an Agent'],
])('%j is refused, as a setting and in meta', async (options, reason) => {
  await expect(open({ GOT_OPTIONS: options })).rejects.toThrow(reason);
  const outcome = (await open()).download((await serve('ok')).url, { meta: { got: options } });
  await expect(outcome).rejects.toMatchObject({ code: 'BAD_REQUEST', message: expect.stringContaining(reason) });
});
