import { Request } from '@dragline/core';
import { httpHandlers } from '@dragline/download-handlers-http';
import { runSpider, serve } from '@dragline/testing';
import { getRetryRequest } from '../downloader/retry.js';
import { middlewares } from '../plugin.js';

const settings = { RETRY_BACKOFF_BASE: 0, REDIRECT_MAX_TIMES: 2 };
const crawl = (spider) => runSpider(spider, { plugins: [httpHandlers(), middlewares()], settings });

test.each([
  ['a redirect', (url, response) => response.writeHead(302, { Location: `${url}?again` }).end()],
  ['a retry', (_, response) => response.writeHead(500).end()],
])('meta that is passed along does not add up %s on each page', async (_, stumble) => {
  const seen = new Set();
  const server = await serve(({ url }, response) => {
    const page = Number.parseInt(url.slice(1), 10);
    if (seen.has(page)) return page < 6 ? `<a href="/${page + 1}"></a>` : '';
    seen.add(page);
    return stumble(url, response);
  });
  const { items } = await crawl({
    start: () => new Request(`${server.url}/1`, { meta: { mine: 'kept' } }),
    *parse(response) {
      yield { mine: response.meta.mine, isStart: response.meta.is_start_request ?? false };
      yield* response.followAll(response.css('a'), { meta: response.meta });
    },
  });
  expect(items).toEqual([true, false, false, false, false, false].map((isStart) => ({ mine: 'kept', isStart })));
});

test('a callback that retries its own request still runs out of tries', async () => {
  const server = await serve(() => 'no good');
  await crawl({
    startUrls: [server.url],
    parse(response) {
      return getRetryRequest(response.request, { spider: this });
    },
  });
  expect(server.requests).toHaveLength(3);
});

test('a known key in camelCase gets one warning', async () => {
  const { url } = await serve(() => '');
  const { log } = await crawl({
    start: () => ['a', 'b'].map((path) => new Request(`${url}/${path}`, { meta: { dontRedirect: true, myKey: 1 } })),
    parse() {},
  });
  expect(log.match(/WARNING: .*/g)).toEqual([
    `WARNING: meta.dontRedirect means nothing to Dragline. Did you mean meta.dont_redirect? First seen at <GET ${url}/a>.`,
  ]);
});
