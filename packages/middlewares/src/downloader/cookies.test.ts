import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Response } from '@dragline/core';
import { httpHandlers } from '@dragline/download-handlers-http';
import { createCrawl, serve } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';
import { inTurn, reply, visitWith } from '@dragline/testing/visit';
import { CookieJars } from '../cookies/cookie-jars.js';
import { middlewares } from '../plugin.js';

const visit = visitWith([httpHandlers(), middlewares()], { RETRY_BACKOFF_BASE: 0 });
const sets = (...cookies) => reply(200, { 'Set-Cookie': cookies });
const sent = (site) => site.requests.map(({ headers }) => headers.cookie);

test('cookies go back as a browser would send them, byte for byte', async () => {
  const site = await serve(
    inTurn(
      sets(
        'a=1; Path=/',
        'b="x y,z"; Path=/in',
        'c=caf\xc3\xa9',
        'bare',
        'old=1; Max-Age=0',
        `big=${'x'.repeat(5000)}`,
      ),
      sets('a=; Path=/; Expires=Thu, 01 Jan 1970 00:00:00 GMT'),
      '',
    ),
  );
  await visit([site.url, `${site.url}/in/%93%8C`, site.url]);
  expect(sent(site)).toEqual([undefined, 'b="x y,z"; a=1; c=caf\xc3\xa9; bare', 'c=caf\xc3\xa9; bare']);
});

test('a cookie keeps to its domain, and none is set for a public suffix', async () => {
  const cookies = [
    ['host=1', 'site=1; Domain=shop.co.uk', 'suffix=1; Domain=co.uk', 'foreign=1; Domain=b.test', 'tls=1; Secure'],
    ['own=1; Domain=intranet'],
  ];
  const web = memorySite(({ url }) => new Response(url, { headers: { 'Set-Cookie': cookies.shift() } }));
  const hosts = ['www.shop.co.uk', 'intranet', 'www.shop.co.uk', 'api.shop.co.uk', 'other.co.uk', 'b.test', 'intranet'];
  const { responses } = await visitWith([web, middlewares()])(hosts.map((host) => `http://${host}/`));
  const headers = responses.slice(2).map(({ request }) => request.headers.get('Cookie'));
  expect(headers).toEqual(['host=1; site=1', 'site=1', undefined, undefined, 'own=1']);
});

test('Max-Age runs from when the cookie was set, however often it is used', async () => {
  const site = await serve(inTurn(sets('a=1; Max-Age=1'), () => sleep(400, '')));
  await visit(Array(5).fill(site.url));
  expect(sent(site)[4]).toBeUndefined();
});

test('jars are apart, and a request can stay out of them', async () => {
  const site = await serve({ '/one': sets('id=1'), '/two': sets('id=2'), '/': '' });
  const at = (path, meta) => [site.url + path, { meta }];
  await visit([
    at('/one', { cookiejar: 1 }),
    at('/two', { cookiejar: 'b' }),
    at('/two', { cookiejar: 1, dont_merge_cookies: true }),
    at('/', { cookiejar: 1 }),
    at('/', { cookiejar: 'b' }),
    at('/', {}),
  ]);
  expect(sent(site)).toEqual([undefined, undefined, undefined, 'id=1', 'id=2', undefined]);
});

test("a request's cookies join the jar, and none can add another", async () => {
  const site = await serve('');
  const { errors } = await visit([
    [`${site.url}/deep/page`, { cookies: { n: 1, city: 'Zürich' } }],
    [
      site.url,
      {
        cookies: [
          { name: 'p', value: true, path: '/deep' },
          { name: 'far', value: 1, domain: '.b.test' },
        ],
      },
    ],
    `${site.url}/deep/er`,
    [site.url, { cookies: { q: 'x; admin=1' } }],
    [site.url, { cookies: [{ name: 'r', value: 1, domain: 'a b' }] }],
  ]);
  expect(sent(site)).toEqual(['n=1; city=Z\xc3\xbcrich', 'n=1; city=Z\xc3\xbcrich', 'p=true; n=1; city=Z\xc3\xbcrich']);
  expect(errors[0].message).toMatch(/cookie "q"/);
  expect(errors[1].message).toMatch(/domain of its cookie "r"/);
});

test('a Cookie header is kept, until the server sets or ends the same cookie', async () => {
  const site = await serve(
    inTurn(
      sets('id=anonymous', 'jar=1'),
      reply(302, { Location: '/b', 'Set-Cookie': ['id=new', 'jar=; Max-Age=0'] }),
      reply(503),
      '',
    ),
  );
  await visit([site.url, [site.url, { headers: { Cookie: 'id=mine; own=1' } }]]);
  expect(sent(site).slice(1)).toEqual(['id=mine; own=1; jar=1', 'own=1; id=new', 'own=1; id=new']);
});

test.each([
  ['HttpOnly', 'id=1; HttpOnly', undefined, '/'],
  ['given by the spider', 'other=1', { id: 1 }, '/'],
  ['the one in use', 'id=1', undefined, '/elsewhere'],
])('a site keeps 180 cookies at most, and a login that is %s outlasts them', async (_name, login, cookies, path) => {
  let page = 0;
  const web = memorySite(
    ({ url }) => new Response(url, { headers: { 'Set-Cookie': page++ ? `seen${page}=1; Path=${path}` : login } }),
  );
  const visits = [['http://a.test/', { cookies }], ...Array(250).fill('http://a.test/')];
  const { responses, crawler } = await visitWith([web, middlewares()])(visits);
  const names = CookieJars.of(crawler)
    .toJSON()
    .jars[''].cookies.map(({ key }) => key);
  expect(names.length).toBeLessThanOrEqual(180);
  expect(names).toContain('seen251');
  expect(responses.at(-1).request.headers.get('Cookie')).toMatch(/^id=1/);
});

test("a request's cookies may be written as text, and give way to the site's own", async () => {
  const web = memorySite(({ url }) => new Response(url, { headers: { 'Set-Cookie': 'id=new; Path=/' } }));
  const cookies = [
    { name: 'id', value: 'old', domain: 'bücher.test' },
    { name: 'shop', value: 1, path: '/my shop' },
    { name: '__Host-key', value: 1, domain: 'bücher.test' },
  ];
  const url = 'http://bücher.test/my shop/';
  const { responses, crawler } = await visitWith([web, middlewares()])([[url, { cookies }], url]);
  expect(responses.map(({ request }) => request.headers.get('Cookie'))).toEqual(['shop=1; id=old', 'shop=1; id=new']);
  expect(CookieJars.of(crawler).get().getCookieStringSync('https://bücher.test/')).toBe('__Host-key=1; id=new');
});

test('a page that is not secure cannot replace a Secure cookie, and COOKIES_DEBUG says so', async () => {
  const web = memorySite(({ url }) => new Response(url, { headers: { 'Set-Cookie': 'id=planted' } }));
  const visits = [['http://a.test/', { cookies: [{ name: 'id', value: 1, secure: true }] }]];
  const { crawler, log } = await visitWith([web, middlewares()])(visits, { COOKIES_DEBUG: true });
  expect(CookieJars.of(crawler).get().getCookieStringSync('https://a.test/')).toBe('id=1');
  expect(log).toContain('Refused a cookie, as a Secure cookie has its name');
});

test('a jar reads lines and paths in the same way for a spider, also once it is restored', async () => {
  const jars = new CookieJars();
  const unescaped = {
    key: 'old',
    value: '1',
    domain: 'a.test',
    path: '/my città',
    hostOnly: true,
    pathIsDefault: true,
  };
  jars.restore({ version: 1, jars: { '': { cookies: [unescaped] } } });
  await jars.get().setCookie('new=\xc3\xa0', 'http://a.test/my città/in');
  expect(() => jars.get().setCookieSync('=', 'http://a.test/')).toThrow('failed to parse');

  jars.restore(JSON.parse(JSON.stringify(jars)));
  expect(await jars.get().getCookieString('http://a.test/my città/')).toBe('old=1; new=\xc3\xa0');
  await jars.get().store.removeCookie('a.test', '/my%20citt%C3%A0', 'old');
  expect(jars.get().getCookieStringSync(new URL('http://a.test/my città/'))).toBe('new=\xc3\xa0');
});

test('values reach the log with COOKIES_DEBUG alone', async () => {
  const site = await serve(sets('id=s3cret'));
  expect((await visit([site.url, site.url], { LOG_LEVEL: 'DEBUG' })).log).not.toContain('s3cret');
  expect((await visit([site.url, site.url], { COOKIES_DEBUG: true })).log).toMatch(
    /Set-Cookie: id=s3cret.* Cookie: id=s3cret/s,
  );
});

test('the jars can be read, saved and restored', async () => {
  const site = await serve(sets('id=1'));
  const { crawler } = await visit([[site.url, { meta: { cookiejar: 'a' } }]]);
  expect(CookieJars.of(crawler).get('a').getCookieStringSync(site.url)).toBe('id=1');

  const next = createCrawl({}).crawler;
  const jars = CookieJars.of(next);
  expect(jars.has('a')).toBe(false);
  jars.restore(JSON.parse(JSON.stringify(CookieJars.of(crawler))));
  expect(jars.get('a').getCookieStringSync(site.url)).toBe('id=1');

  jars.restore(JSON.parse(readFileSync(new URL('../../samples/cookies-v1.json', import.meta.url), 'utf8')));
  expect(jars.get().getCookieStringSync('https://books.example/')).toBe('session=sample');
  expect(() => jars.restore({ version: 2, jars: {} })).toThrow('not saved by this version');
});
