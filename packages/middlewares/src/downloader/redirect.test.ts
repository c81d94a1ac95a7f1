import { pathToFileURL } from 'node:url';
import { httpHandlers } from '@dragline/download-handlers-http';
import { runSpider, serve, serveRaw, tempDir } from '@dragline/testing';
import { inTurn, reply, visitWith } from '@dragline/testing/visit';
import { middlewares } from '../plugin.js';

const visit = visitWith([httpHandlers(), middlewares()], { RETRY_BACKOFF_BASE: 0 });
const to = (location, status = 302, headers = {}) => reply(status, { Location: location, ...headers });

test.each([
  [301, 'POST', 'GET'],
  [302, 'POST', 'GET'],
  [302, 'PUT', 'PUT'],
  [303, 'PUT', 'GET'],
  [307, 'POST', 'POST'],
  [308, 'POST', 'POST'],
])('%i turns %s into %s', async (status, method, expected) => {
  const site = await serve({ '/a': to('/b', status), '/b': 'end' });
  const { responses } = await visit([
    [`${site.url}/a#part`, { method, body: 'x=1', headers: { 'Content-Type': 'a/b' } }],
  ]);

  const last = site.requests[1];
  expect([last.method, String(last.body), last.headers['content-type']]).toEqual(
    expected === 'GET' ? ['GET', '', undefined] : [method, 'x=1', 'a/b'],
  );
  expect(responses[0].request.url).toBe(`${site.url}/b#part`);
  expect(responses[0].meta).toMatchObject({ redirect_urls: [`${site.url}/a#part`], redirect_reasons: [status] });
});

test('credentials stay with their origin, wherever they were given', async () => {
  const [otherHost, otherPort] = [await serve('b', { host: '127.0.0.2' }), await serve('c')];
  const site = await serve({
    '/host': to(otherHost.url),
    '/port': to(otherPort.url),
    '/same': to('/end'),
    '/end': 'a',
  });
  const headers = { Authorization: 'Bearer t', Cookie: 'own=1' };
  const urls = ['host', 'port', 'same'].map((path) => `${site.url}/${path}`);
  await visit(urls.map((url) => [url, { headers }]));
  await visit(urls, { DEFAULT_REQUEST_HEADERS: headers });
  await visit([[urls[0], { cookies: { given: 1 } }], urls[1].replace('//', '//u:secret@')]);

  const seen = (requests) => requests.map(({ headers }) => [headers.authorization, headers.cookie]);
  expect(seen(otherHost.requests)).toEqual(Array(3).fill([undefined, undefined]));
  // The jar's cookies belong to a host, whatever the port.
  expect(seen(otherPort.requests)).toEqual([...Array(2).fill([undefined, undefined]), [undefined, 'given=1']]);
  expect(seen(site.requests.filter(({ url }) => url === '/end'))).toEqual(Array(2).fill(['Bearer t', 'own=1']));
});

test.each([
  ['/caf\xc3\xa9 au lait', '/caf%C3%A9%20au%20lait'],
  ['/caf\xe9?q=\x93\x8c', '/caf%E9?q=%93%8C'],
  ['/?q=%93%8C', '/?q=%93%8C'],
  ['\\back\\slash', '/back/slash'],
])('the Location %j is requested as %s', async (location, path) => {
  const target = await serve('end');
  const site = await serveRaw((socket) =>
    socket.once('data', () =>
      socket.end(`HTTP/1.1 302 Found\r\nContent-Length: 0\r\nLocation: ${target.url}${location}\r\n\r\n`, 'latin1'),
    ),
  );
  await visit([site.url]);
  expect(target.requests.map(({ url }) => url)).toEqual([path]);
});

test('an international domain in raw UTF-8 becomes Punycode', async () => {
  const proxy = await serve(inTurn(to(Buffer.from('http://bücher.test/').toString('latin1')), 'end'));
  await visit([['http://shop.test/', { meta: { proxy: proxy.url } }]]);
  expect(proxy.requests[1].url).toBe('http://xn--bcher-kva.test/');
});

test('a redirect back to the same URL is no duplicate, but a loop ends', async () => {
  const site = await serve({
    '/gate': (request, response) =>
      request.headers.cookie ? 'in' : to('/gate', 302, { 'Set-Cookie': 'ok=1' })(request, response),
    '/loop': to('/loop'),
  });
  const { texts, codes } = await visit(
    ['gate', 'loop'].map((path) => [`${site.url}/${path}`, { dontFilter: false }]),
    { REDIRECT_MAX_TIMES: 3 },
  );
  expect([texts, codes]).toEqual([['in'], ['TOO_MANY_REDIRECTS']]);
  expect(site.requests.filter(({ url }) => url === '/loop')).toHaveLength(4);
});

test.each([
  ['a 302', 'POST', to('/')],
  ['a 303 after PUT', 'PUT', to('/', 303)],
  ['two hops', 'POST', to('/hop')],
  ['a 307 and then a 302', 'POST', to('/hop', 307)],
  ['a hop that is retried', 'POST', to('/busy')],
  ['a refresh', 'POST', '<meta http-equiv=refresh content="0;url=/">'],
])('the GET that answers a form is no duplicate: %s', async (_name, method, session) => {
  const site = await serve({ '/': 'home', '/session': session, '/hop': to('/'), '/busy': inTurn(reply(503), to('/')) });
  const { texts } = await visit([
    [site.url, { dontFilter: false }],
    [`${site.url}/session`, { method, body: 'user=a', dontFilter: false }],
    [`${site.url}/hop?plain`, { dontFilter: false }],
  ]);
  expect(texts).toEqual(['home', 'home']);
});

test('the spider can ask for the redirect itself, and gets one that leads nowhere', async () => {
  const site = await serve({ '/': to('/b'), '/bare': reply(302), '/junk': to('http://[') });
  const { responses, errors } = await visit([
    [site.url, { meta: { handle_httpstatus_list: [302] } }],
    [site.url, { meta: { handle_httpstatus_all: true } }],
    [site.url, { meta: { dont_redirect: true } }],
    `${site.url}/bare`,
    `${site.url}/junk`,
  ]);
  expect(responses.map(({ status }) => status)).toEqual([302, 302]);
  expect(errors.map(({ response }) => response.status)).toEqual([302, 302, 302]);
});

test('a redirect or refresh reaches a local file only if the user opted in', async () => {
  const file = pathToFileURL(`${tempDir({ note: 'private' })}/note`).href;
  const site = await serve({ '/location': to(file), '/meta': `<meta http-equiv=refresh content="0;url=${file}">` });
  const urls = [`${site.url}/location`, `${site.url}/meta`];

  const refused = await visit(urls);
  expect(refused.responses.map(({ url }) => url)).toEqual([urls[1]]);
  expect(refused.stats['linkscheme/filtered']).toBe(2);
  expect(refused.log).toContain('add "file" to ALLOWED_LINK_SCHEMES');
  expect((await visit(urls, { ALLOWED_LINK_SCHEMES: 'http,https,file:' })).texts).toEqual(['private', 'private']);
});

test('not even a start URL is redirected offsite', async () => {
  const other = await serve('b', { host: '127.0.0.2' });
  const site = await serve(to(other.url));
  const { stats } = await runSpider(
    { startUrls: [site.url], allowedDomains: ['127.0.0.1'] },
    { plugins: [httpHandlers(), middlewares()] },
  );
  expect([other.requests.length, stats['offsite/filtered']]).toEqual([0, 1]);
});

test("a redirect's Referrer-Policy limits the Referer of the next hop", async () => {
  const other = await serve('b');
  const site = await serve(to(other.url, 302, { 'Referrer-Policy': 'origin' }));
  await visit([[site.url, { headers: { Referer: `${site.url}/private?q=1` } }]], { REFERER_ENABLED: true });
  expect(other.requests[0].headers.referer).toBe(`${site.url}/`);
});
