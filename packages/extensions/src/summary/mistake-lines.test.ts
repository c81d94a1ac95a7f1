import { Request } from '@dragline/core';
import { runSpider } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';
import { extensions } from '../plugin.js';

test('the summary counts each slip, the commonest first', async () => {
  const { log } = await runSpider(
    {
      startUrl: 'http://a.test/',
      start: () => [1, 2].map((page) => new Request(`http://a.test/${page}`, { meta: { playwright: true } })),
      parse: () => ({}),
    },
    { plugins: [memorySite(() => ''), extensions()] },
  );
  expect(log).toContain(`
  Mistakes in the code:
    2  meta.playwright means nothing to Dragline. To render the page, set meta.browser.
    1  Sketched has startUrl, which Dragline does not use. Did you mean startUrls?
`);
});
