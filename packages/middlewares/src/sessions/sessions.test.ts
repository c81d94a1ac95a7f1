import { readFileSync } from 'node:fs';
import { FormRequest, Request, Response } from '@dragline/core';
import { httpHandlers } from '@dragline/download-handlers-http';
import { jobs } from '@dragline/jobs';
import { createCrawl, describeWith, freePort, runSpider, serve, tempDir, until } from '@dragline/testing';
import { loginSpider, serveLoginSite } from '@dragline/testing/login-site';
import { memorySite } from '@dragline/testing/memory-site';
import { startProxy, startTinyproxy } from '@dragline/testing/proxy-server';
import { pagesOf, range } from '@dragline/testing/shared-crawl';
import { middlewares } from '../plugin.js';
import { restoreSessions, saveSessions } from './saved-sessions.js';

const SETTINGS = { SESSION_LOGIN: 'signIn', SESSION_CHECK: 'isSignedIn', RETRY_BACKOFF_BASE: 0.01 };
const optionsWith = (settings) => ({
  plugins: [httpHandlers(), middlewares(), jobs()],
  settings: { ...SETTINGS, ...settings },
});
const crawl = (site, settings = {}, members = {}) =>
  runSpider({ ...loginSpider(site.url), ...members }, optionsWith(settings));
const redirectToLogin = (response) => Boolean(response.writeHead(302, { Location: '/login' }).end());
const hasNoForm = { isSignedIn: (response) => response.css('form').length === 0 };

describe('a login that expires', () => {
  test.each([
    ['a check of the status', {}, {}],
    ['a check of the page that the redirect leads to', {}, hasNoForm],
    ['no check', { SESSION_CHECK: null }, {}],
    ['the HTTP cache', () => ({ HTTPCACHE_ENABLED: true, HTTPCACHE_DIR: tempDir() }), hasNoForm],
  ])('is renewed once for all, with %s', async (_, settings, members) => {
    const site = await serveLoginSite({ expiresAfter: 19 });
    const given = typeof settings === 'function' ? settings() : settings;
    const result = await crawl(site, { RETRY_TIMES: 0, ...given }, members);
    expect(pagesOf(result)).toEqual(range(60));
    expect([result.report.complete, site.attempts.length, result.stats['session/login_count']]).toEqual([true, 4, 4]);
  });

  test.each([1, 3])('after fewer pages than are in flight loses none, in a pool of %i', async (SESSION_POOL_SIZE) => {
    const site = await serveLoginSite({ expiresAfter: 2 });
    expect(pagesOf(await crawl(site, { SESSION_POOL_SIZE }))).toEqual(range(60));
  });

  test('leaves no refusal in the cache, and a cached page sets no cookie', async () => {
    const settings = { HTTPCACHE_ENABLED: true, HTTPCACHE_DIR: tempDir() };
    const site = await serveLoginSite({ pages: 12, expiresAfter: 5 });
    await crawl(site, settings);
    site.requests.length = 0;
    const replay = await crawl(site, { ...settings, SESSION_LOGIN: null, SESSION_CHECK: null });
    expect([pagesOf(replay), site.requests]).toEqual([range(12), []]);
  });

  test('is proven by answers of 304', async () => {
    let read = 0;
    const interfere = ({ url }, answer) =>
      url.includes('item') && (++read % 4 === 0 ? redirectToLogin(answer) : !!answer.writeHead(304).end());
    const site = await serveLoginSite({ pages: 20, interfere });
    const members = { handleHttpstatusList: [304], isSignedIn: ({ status }) => status === 200 };
    const { reason, items } = await crawl(site, { CONCURRENT_REQUESTS: 1 }, members);
    expect([reason, items.length]).toEqual(['finished', 20]);
  });

  test('is not blamed for a refusal that an earlier crawl cached', async () => {
    const settings = { HTTPCACHE_ENABLED: true, HTTPCACHE_DIR: tempDir() };
    const site = await serveLoginSite({ pages: 5, hasPublicList: true });
    await crawl(site, { ...settings, SESSION_LOGIN: null, SESSION_CHECK: null });
    expect([pagesOf(await crawl(site, settings)), site.attempts.length]).toEqual([range(5), 1]);
  });

  test('between two runs of a job is renewed, and one that has not is kept', async () => {
    const site = await serveLoginSite();
    const settings = { JOBDIR: tempDir() };
    const runs = [];
    for (const stopAt of [10, 10, Infinity]) {
      const run = createCrawl(loginSpider(site.url), optionsWith(settings));
      run.crawler.signals.connect('item_scraped', () => run.items.length >= stopAt && run.crawler.engine.stop());
      await run.crawler.crawl();
      runs.push({ ...run, logins: site.attempts.length });
      if (runs.length === 2) site.sessions.clear();
    }
    expect([pagesOf(...runs), runs.map(({ logins }) => logins)]).toEqual([range(60), [1, 1, 2]]);
  });
});

describe('a login that keeps failing', () => {
  const throwing = (url) => ({
    async signIn(session) {
      if ((await loginSpider(url, 'wrong').signIn(session)).css('form').length) throw new Error('Wrong password');
    },
  });

  test.each([
    ['throws', {}, {}, throwing],
    ['throws, in a large pool', { hasPublicList: true }, { SESSION_POOL_SIZE: 8 }, throwing],
    ['seems to work', {}, {}, (url) => loginSpider(url, 'wrong')],
    ['seems to work, on a site with public pages', { hasPublicList: true }, {}, (url) => loginSpider(url, 'wrong')],
    ['seems to work, for one request', {}, { SESSION_MAX_REQUESTS: 1 }, (url) => loginSpider(url, 'wrong')],
  ])('and %s stops a job, which then resumes whole', async (_, options, more, members) => {
    const site = await serveLoginSite({ ...options, pages: 20 });
    const settings = { JOBDIR: tempDir(), ...more };
    const stopped = await crawl(site, settings, members(site.url));
    expect(stopped).toMatchObject({ reason: 'login_failed', failures: [{ code: 'LOGIN_FAILED' }], items: [] });
    expect(stopped.report.requests.failed).toBe(0);
    expect(site.attempts.length).toBe(options.hasPublicList && members !== throwing ? 4 : 3);
    expect(pagesOf(await crawl(site, settings))).toEqual(range(20));
  });

  test.each([
    [{}, {}],
    [{}, { CONCURRENT_REQUESTS: 1 }],
    [{ isChain: true }, {}],
  ])('after the password has changed fails no page (%j, %j)', async (options, more) => {
    const site = await serveLoginSite({ ...options, pages: 30, expiresAfter: 10 });
    const settings = { JOBDIR: tempDir(), ...more };
    const first = createCrawl(loginSpider(site.url), optionsWith(settings));
    first.crawler.signals.connect('response_received', ({ request }) => {
      if (request.url.endsWith('/list')) site.password = 'new';
    });
    expect(await first.crawler.crawl()).toMatchObject({ reason: 'login_failed', report: { requests: { failed: 0 } } });
    expect(site.attempts.length).toBe(4);
    expect(pagesOf(first, await crawl(site, settings, loginSpider(site.url, 'new')))).toEqual(range(30));
  });

  test.each([
    [{ *signIn() {} }, 'must await session.download'],
    [{ signIn: () => new Request('http://127.0.0.1/') }, 'must await session.download'],
    [{ signIn: () => false }, 'returned false'],
  ])('for a slip is named', async (members, message) => {
    const { failures } = await crawl(await serveLoginSite(), {}, members);
    expect(failures[0].message).toContain(message);
  });

  test('for a misspelt name does not start', async () => {
    await expect(crawl({ url: 'http://127.0.0.1' }, { SESSION_LOGIN: 'signin' })).rejects.toThrow(
      'Did you mean signIn?',
    );
  });
});

test.each([
  [[0], {}],
  [[59], { CONCURRENT_REQUESTS: 1 }],
  [[0], { CONCURRENT_REQUESTS: 1 }],
  [[5, 25, 45], {}],
])('pages %j, which the account may not see, fail alone (%j)', async (closed, settings) => {
  const interfere = ({ url }, response) => closed.some((n) => url === `/item/${n}`) && redirectToLogin(response);
  const site = await serveLoginSite({ interfere });
  const result = await crawl(site, settings);
  expect(pagesOf(result)).toEqual(range(60).filter((page) => !closed.includes(page)));
  expect(result.report.failures).toMatchObject([{ kind: 'SESSION_REFUSED', count: closed.length }]);
  expect(site.attempts.length).toBeLessThanOrEqual(1 + 2 * closed.length);
});

test.each([
  ['among the pages', (url) => url === '/item/30'],
  ['in a login', (_url, method) => method === 'POST'],
])('an outage %s is waited for, and is no refusal', async (_, begins) => {
  let toRefuse: number | undefined;
  const interfere = ({ url, method }, response) => {
    if (begins(url, method)) toRefuse ??= 10;
    return Boolean(toRefuse) && toRefuse-- > 0 && Boolean(response.writeHead(503).end());
  };
  const site = await serveLoginSite({ interfere });
  const isSignedIn = ({ status }) => status === 200;
  const { crawler, items } = createCrawl({ ...loginSpider(site.url), isSignedIn }, optionsWith({}));
  const ended = crawler.crawl();
  await until(() => toRefuse === 0 || crawler.stats.getValue('outage/count'));
  toRefuse = 0;
  const { stats } = await ended;
  expect([pagesOf({ items }), site.attempts.length]).toEqual([range(60), 1]);
  expect(Object.keys(stats).filter((key) => key.startsWith('session/'))).toEqual(['session/login_count']);
});

test('a form that never gets an answer is not sent for the whole of HOST_OUTAGE_TIMEOUT', async () => {
  const site = await serveLoginSite({
    interfere: ({ method }, answer) => method === 'POST' && !!answer.writeHead(502).end(),
  });
  const { failures } = await crawl(site);
  expect(failures[0].message).toContain('The site did not answer the login');
  expect(site.requests.filter(({ method }) => method === 'POST')).toHaveLength(6);
});

test('a login may use engine.download, and obeys robots.txt without waiting for itself', async () => {
  const site = await serveLoginSite({
    pages: 3,
    interfere: ({ url }, answer) => url.includes('robots') && !!answer.end(),
  });
  async function signIn() {
    const form = await this.crawler.engine.download(new Request(`${site.url}/login`));
    await this.crawler.engine.download(FormRequest.fromResponse(form, { formdata: { password: 'secret' } }));
  }
  expect(pagesOf(await crawl(site, { ROBOTSTXT_OBEY: true }, { signIn }))).toEqual(range(3));
});

describe('a pool', () => {
  /** Each item tells which session a request had, and what the site saw of it. */
  async function visit(requests, settings, members = {}) {
    let [active, most] = [0, 0];
    const site = memorySite(async ({ url, headers }) => {
      most = Math.max(most, ++active);
      await new Promise(setImmediate);
      active--;
      if (url.endsWith('/leave')) return new Response(url, { status: 302, headers: { Location: 'http://b.test/' } });
      return `${headers.get('User-Agent')} ${headers.get('X-Token')}`;
    });
    const spider = {
      start: () => requests,
      signIn({ id, headers }) {
        headers.set('User-Agent', `agent-${id}`);
        headers.set('X-Token', `token-${id}`);
      },
      parse: ({ text, meta, request }) => ({ text, session: meta.session, kept: request.headers.get('X-Token') }),
      ...members,
    };
    const options = { plugins: [site, middlewares()], settings: { SESSION_LOGIN: 'signIn', ...settings } };
    const { items } = await runSpider(spider, options);
    return { items, most, texts: items.map(({ text }) => text).sort() };
  }
  const requests = (count, meta = {}) => range(count).map((n) => new Request(`http://a.test/${n}`, { meta }));

  test("takes turns within the host's limits, and replaces a session after SESSION_MAX_REQUESTS", async () => {
    const settings = { SESSION_POOL_SIZE: 3, SESSION_MAX_REQUESTS: 2, CONCURRENT_REQUESTS_PER_DOMAIN: 2 };
    const { texts, most } = await visit(requests(12), settings);
    expect(texts).toEqual(range(6).flatMap((id) => Array(2).fill(`agent-${id} token-${id}`)));
    expect(most).toBeLessThanOrEqual(2);
  });

  test.each([2, 'basket'])('keeps the requests with meta.session %j on one', async (session) => {
    const { items } = await visit(requests(6, { session }), { SESSION_POOL_SIZE: 3 });
    const id = typeof session === 'number' ? session : items[0].session;
    expect(items).toEqual(Array(6).fill({ text: `agent-${id} token-${id}`, session: id, kept: undefined }));
  });

  test("sends no secret to another site, nor with session: false, and a request's own header wins", async () => {
    const given = [
      new Request('http://a.test/leave'),
      new Request('http://a.test/none', { meta: { session: false } }),
      new Request('http://a.test/own', { headers: { 'X-Token': 'own' } }),
    ];
    const { texts } = await visit(given, { USER_AGENT: 'plain' });
    expect(texts).toEqual(['agent-0 own', 'agent-0 undefined', 'plain undefined']);
    const outside = new Request('http://b.test/', { meta: { allow_offsite: true } });
    expect((await visit([outside], {}, { allowedDomains: ['a.test'] })).texts).toEqual(['agent-0 undefined']);
  });

  test('with no login replaces a session that the site bans', async () => {
    const visits = new Map();
    const site = await serve(({ headers }, response) => {
      const visitor = headers.cookie ?? `id=${visits.size}`;
      visits.set(visitor, (visits.get(visitor) ?? 0) + 1);
      response.writeHead(visits.get(visitor) > 4 ? 403 : 200, { 'Set-Cookie': visitor }).end();
    });
    const spider = {
      startUrls: range(30).map((n) => `${site.url}/${n}`),
      parse: () => ({}),
      ok: (r) => r.status < 400,
    };
    const settings = { SESSION_LOGIN: null, SESSION_CHECK: 'ok', CONCURRENT_REQUESTS: 1 };
    const { items, stats } = await runSpider(spider, optionsWith(settings));
    expect([items.length, stats['session/replaced_count']]).toEqual([30, 7]);
  });

  test('keeps each session on a proxy of its own, and leaves one that is dead', async () => {
    const [a, b] = [await startProxy({ credentials: 'ann:pass' }), await startProxy()];
    const list = [a.url.replace('//', '//ann:pass@'), `http://127.0.0.1:${await freePort()}`, b.url];
    const site = await serveLoginSite({ pages: 20, expiresAfter: 7 });
    const { crawler, items } = createCrawl(
      loginSpider(site.url),
      optionsWith({ ROTATING_PROXY_LIST: list, SESSION_POOL_SIZE: 2 }),
    );
    const routes = new Set();
    crawler.signals.connect('response_downloaded', ({ request: { meta } }) =>
      routes.add(`${meta.session} ${meta.proxy}`),
    );
    const { stats } = await crawler.crawl();
    expect([pagesOf({ items }), stats['session/login_failure_count']]).toEqual([range(20), undefined]);
    expect([...routes]).toEqual([`0 ${a.url}`, `3 ${b.url}`]);
    expect(a.requests.length + b.requests.length).toBe(site.requests.length);
  });
});

describeWith(['tinyproxy'], 'through tinyproxy', () => {
  test('a session logs in, and logs in again', async () => {
    const proxy = (await startTinyproxy('ann:pass')).replace('//', '//ann:pass@');
    const site = await serveLoginSite({ pages: 20, expiresAfter: 7 });
    expect(pagesOf(await crawl(site, { ROTATING_PROXY_LIST: [proxy] }))).toEqual(range(20));
    expect(site.requests.filter(({ headers }) => !headers.via?.includes('tinyproxy'))).toEqual([]);
  });
});

test('the sample of format 1 opens whole', () => {
  const sample = JSON.parse(readFileSync(new URL('../../samples/sessions-v1.json', import.meta.url), 'utf8'));
  const ROTATING_PROXY_LIST = ['proxy-a.example:3128', 'proxy-b.example:3128'];
  const { crawler } = createCrawl(loginSpider('https://shop.example'), optionsWith({ ROTATING_PROXY_LIST }));
  restoreSessions(crawler, sample);
  expect(saveSessions(crawler)).toEqual(sample);
  expect(() => restoreSessions(crawler, { version: 2 })).toThrow('later version');
});
