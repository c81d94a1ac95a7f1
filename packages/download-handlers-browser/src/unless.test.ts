import { FormRequest, Request } from '@dragline/core';
import { httpHandlers } from '@dragline/download-handlers-http';
import { middlewares } from '@dragline/middlewares';
import { describeWith, runSpider, serve, tempDir } from '@dragline/testing';
import { loginSpider, serveLoginSite } from '@dragline/testing/login-site';
import { memorySite } from '@dragline/testing/memory-site';
import { pagesOf, range } from '@dragline/testing/shared-crawl';
import { BrowserDownloadHandler, browserHandlers } from './index.js';

const plugins = [httpHandlers(), middlewares(), browserHandlers()];
const SCRIPTED = `<body> <script>document.body.insertAdjacentHTML('beforeend', '<h1>Rendered</h1>')</script>`;
const meta = { browser: { unless: 'h1', waitUntil: 'load' } };
const parse = (response) => ({ text: response.css('h1::text').get() });

/** Tells in which way each download was made, with a stand-in for the browser. */
async function routesOf(requests, page, settings = {}) {
  const routes: string[] = [];
  const site = memorySite((request) => {
    const isRendered = BrowserDownloadHandler.claims(request);
    routes.push(isRendered ? 'B' : 'p');
    return isRendered ? '<h1>Rendered</h1>' : page(request);
  });
  const errors: string[] = [];
  const { items } = await runSpider(
    {
      start: () => requests.map((request) => request.replace({ errback: (error) => void errors.push(error.message) })),
      parse,
    },
    {
      plugins: [site, middlewares(), browserHandlers()],
      settings: { DOWNLOAD_HANDLERS: { browser: null }, CONCURRENT_REQUESTS: 1, ...settings },
    },
  );
  return { routes: routes.join(''), items, errors };
}

test('after a run of pages that need the browser, one in ten is still tried plainly, and ends the run', async () => {
  let trials = 0;
  const requests = range(28).map((n) => new Request(`http://a.test/${n}`, { meta }));
  const { routes, items } = await routesOf(requests, () => (++trials > 6 ? '<h1>Plain</h1>' : '<p>'));
  expect([items.length, routes.replaceAll('p', '').length, trials]).toEqual([28, 24, 10]);
});

test.each([
  ['JSON', new Request('http://a.test/', { meta }), '{"a": 1}', 'p'],
  ['a form', new FormRequest('http://a.test/', { meta, formdata: { a: '1' } }), '<h1>Plain</h1>', 'B'],
  ['blank text', new Request('http://a.test/', { meta: { browser: { unless: 'p::text' } } }), '<p> </p>', 'pB'],
  ['XPath', new Request('http://a.test/', { meta: { browser: { unless: '//p' } } }), '<p>', 'p'],
])('%s takes the route it should', async (_, request, page, expected) => {
  expect(await routesOf([request], () => page)).toMatchObject({ routes: expected, errors: [] });
});

test('a fingerprinter that goes by the URL alone loses no page', async () => {
  class REQUEST_FINGERPRINTER_CLASS {
    fingerprint = ({ url }) => url;
  }
  const { items } = await routesOf([new Request('http://a.test/', { meta })], () => '<p>', {
    REQUEST_FINGERPRINTER_CLASS,
  });
  expect(items).toEqual([{ text: 'Rendered' }]);
});

test.each([{ unless: 'p[' }, { unless: 'p', waitFro: 'p' }])('%j fails its request', async (browser) => {
  const { errors } = await routesOf([new Request('http://a.test/', { meta: { browser } })], () => '<p>');
  expect(errors).toEqual([expect.stringContaining('its meta.browser')]);
});

describeWith(['chromium'], 'in Chromium', () => {
  test('only the pages that need it are rendered, once each, and the cache replays both kinds', async () => {
    const site = await serve({
      '/plain': '<h1>Plain</h1>',
      '/scripted': SCRIPTED,
      '/empty': '<p>',
      '/moved': (_, response) => void response.writeHead(302, { Location: '/scripted' }).end(),
    });
    const paths = ['/plain', '/scripted', '/empty', '/moved'];
    const spider = { start: () => paths.map((path) => new Request(site.url + path, { meta })), parse };
    const settings = { HTTPCACHE_ENABLED: true, HTTPCACHE_DIR: tempDir() };
    for (const pages of [2, undefined]) {
      const { items, stats } = await runSpider(spider, { plugins, settings });
      expect(items.map(({ text }) => text).sort()).toEqual(['Plain', 'Rendered', undefined]);
      expect(stats['browser/page_count']).toBe(pages);
    }
  });

  test('a session logs in by a rendered request, and serves rendered and plain ones', async () => {
    const site = await serveLoginSite({ pages: 4, expiresAfter: 3 });
    const actions = [{ fill: '[name=password]', value: 'secret' }, { click: 'button' }, { waitFor: '.account' }];
    const spider = {
      ...loginSpider(site.url),
      start: () =>
        range(4).map(
          (n) => new Request(`${site.url}/item/${n}`, { meta: { browser: n % 2 === 1 && { waitFor: 'h1' } } }),
        ),
      signIn: (session) =>
        session.download(new Request(`${site.url}/login`, { meta: { browser: { waitFor: 'form', actions } } })),
    };
    const settings = { SESSION_LOGIN: 'signIn', SESSION_CHECK: 'isSignedIn' };
    expect([pagesOf(await runSpider(spider, { plugins, settings })), site.attempts.length]).toEqual([range(4), 2]);
  });

  test('a rendered login that never shows its page counts as refused, not as a site that is down', async () => {
    const site = await serveLoginSite();
    const browser = { waitFor: '.account' };
    const spider = {
      ...loginSpider(site.url),
      signIn: (session) => session.download(new Request(`${site.url}/login`, { meta: { browser } })),
    };
    const settings = { SESSION_LOGIN: 'signIn', BROWSER_ACTION_TIMEOUT: 0.2, RETRY_ENABLED: false };
    const { stats } = await runSpider(spider, { plugins, settings });
    expect(stats['session/login_failure_count']).toBe(3);
  });
});
