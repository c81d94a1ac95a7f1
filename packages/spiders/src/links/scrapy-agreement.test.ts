import { Response } from '@dragline/core';
import { describeWith, runPython } from '@dragline/testing';
import { describeWithData, readFiles, unpackDataSet } from '@dragline/testing/data-sets';
import { SPEED_UP_SCRAPY } from '@dragline/testing/scrapy';
import { LinkExtractor } from './link-extractor.js';

const BASE = 'http://site.test/section/page.html';

const ORACLE = `${SPEED_UP_SCRAPY}
import json, re, sys
from scrapy.http import HtmlResponse
from scrapy.linkextractors import LinkExtractor
paths, option_sets = json.load(sys.stdin)
snake = lambda name: re.sub('[A-Z]', lambda m: '_' + m[0].lower(), name)
extractors = [LinkExtractor(**{snake(k): v for k, v in options.items()}) for options in option_sets]
pages = [HtmlResponse('${BASE}', body=open(path, 'rb').read()) for path in paths]
json.dump([[[[link.url, link.nofollow] for link in e.extract_links(page)] for page in pages] for e in extractors], sys.stdout)
`;

const OPTION_SETS = [
  {},
  { canonicalize: true, deny: 'wiki', denyDomains: ['twitter.com', 'facebook.com'] },
  { restrictCss: 'article', restrictXpaths: '//footer', restrictText: '[a-z]{6}', unique: false },
  { tags: ['img', 'script'], attrs: ['src'], denyExtensions: ['gif'] },
];

/** The two escape a few characters differently, and disagree on a bare ? or # and on the slash after a host. */
const keyOf = (url, nofollow) => `${unescape(URL.parse(url)?.href ?? url).replace(/[?#]$/, '')} ${nofollow}`;

describeWith(['python3-scrapy'], 'against Scrapy', () => {
  describeWithData('real-pages', 'on real pages', () => {
    test('the same links are found', async () => {
      // Scrapy looks for <base> only in the first 4,096 characters, and so misplaces this page's links.
      const files = readFiles(unpackDataSet('real-pages'), '.html').filter(({ name }) => name !== 'pixnet.html');
      const oracle = runPython(ORACLE, [files.map(({ path }) => path), OPTION_SETS]);
      const pages = files.map(({ body }) => new Response(BASE, { body, headers: { 'Content-Type': 'text/html' } }));
      const extractors = OPTION_SETS.map((options) => new LinkExtractor(options));
      const found = extractors.map((extractor) => pages.map((page) => extractor.extractLinks(page)));
      const expected = await oracle;

      for (const [index, byPage] of found.entries()) {
        let [both, either] = [0, 0];
        for (const [number, links] of byPage.entries()) {
          const theirs = new Set(expected[index][number].map(([url, nofollow]) => keyOf(url, nofollow)));
          const ours = new Set(links.map(({ url, nofollow }) => keyOf(url, nofollow)));
          both += [...ours].filter((key) => theirs.has(key)).length;
          either += new Set([...ours, ...theirs]).size;
        }
        expect(either).toBeGreaterThan(1000);
        expect(both / either).toBeGreaterThan(0.997);
      }
    }, 180_000);
  });
});
