import { FormRequest, Request } from '@dragline/core';
import { httpHandlers } from '@dragline/download-handlers-http';
import { runSpider, serve, tempDir } from '@dragline/testing';
import { middlewares } from '../plugin.js';

/** Reads `/`, posts a form that redirects back to it, and gives the two pages' texts. */
async function setUp() {
  const site = await serve({
    '/': ({ headers }, response) => response.setHeader('Cache-Control', 'max-age=600') && (headers.cookie ?? 'guest'),
    '/session': (_, response) => void response.writeHead(303, { Location: '/', 'Set-Cookie': 'user=ann' }).end(),
  });
  const HTTPCACHE_DIR = tempDir();
  const spider = {
    start: () => new Request(site.url),
    *parse({ text, meta }) {
      yield { text };
      if (!meta.redirect_times) yield new FormRequest(`${site.url}/session`, { formdata: { user: 'ann' } });
    },
  };
  async function texts(more = {}) {
    const settings = { HTTPCACHE_ENABLED: true, HTTPCACHE_DIR, ...more };
    const { items } = await runSpider(spider, { plugins: [httpHandlers(), middlewares()], settings });
    return items.map(({ text }) => text);
  }
  return { site, texts };
}

test.each([
  ['DummyPolicy', 3],
  ['RFC2616Policy', 5],
])("with %s, a form's answer is not an earlier visit to its URL", async (HTTPCACHE_POLICY, downloads) => {
  const { site, texts } = await setUp();
  for (let run = 0; run < 2; run++) expect(await texts({ HTTPCACHE_POLICY })).toEqual(['guest', 'user=ann']);
  expect(site.requests).toHaveLength(downloads);
});

test('a cache that has the answer under its URL alone still replays offline', async () => {
  const { texts } = await setUp();
  const stored = await texts({ REQUEST_FINGERPRINT_PARTS: { answer_to: null } });
  expect((await texts({ HTTPCACHE_IGNORE_MISSING: true })).at(-1)).toBe(stored.at(-1));
});
