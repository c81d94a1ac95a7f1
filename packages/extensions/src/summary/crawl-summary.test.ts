import { CloseSpider, DownloadError, DropItem, Response } from '@dragline/core';
import { jobs } from '@dragline/jobs';
import { middlewares } from '@dragline/middlewares';
import { runSpider } from '@dragline/testing';
import { jobRuns, page } from '@dragline/testing/job-runs';
import { memorySite } from '@dragline/testing/memory-site';
import { extensions } from '../plugin.js';

const fails = (error) => () => {
  throw error;
};

function answer({ url }) {
  const [, name] = new URL(url).pathname.split('/');
  if (name === 'slow') throw new DownloadError('TIMEOUT', 'too slow');
  if (name === 'app') return '<div id="root"></div><script src="app.js"></script>';
  if (name === 'data') return '<h1>Lamp</h1><script type="application/ld+json">{}</script>';
  if (name === 'robots.txt') return 'User-agent: *\nDisallow: /private';
  return new Response(url, {
    status: Number(name) || 200,
    headers: { Location: '/page' },
    body: '<a href="//b.test/">b</a>',
  });
}

async function summaryOf(paths, fields = {}, settings = {}) {
  const { log } = await runSpider(
    { startUrls: paths.map((path) => `http://u:secret@a.test/${path}`), parse: () => [], ...fields },
    {
      plugins: [memorySite(answer), middlewares(), extensions()],
      settings: { RETRY_BACKOFF_BASE: 0, ROBOTSTXT_OBEY: true, CONCURRENT_REQUESTS: 1, ...settings },
    },
  );
  return log.slice(log.indexOf('Summary: ')).replace(/in [\d.]+ s/, 'in 0 s');
}

test('it ends the log with the totals, and each kind of error with an example', async () => {
  const parse = ({ url }) => (url.endsWith('bug') ? null.title : { url });
  expect(await summaryOf(['page', '302', '404/a', '404/b', 'slow', 'bug', 'private'], { parse })).toBe(
    `Summary: 3 pages, 2 items, 4 errors in 0 s
    2  HTTP 404 Not Found       http://u:***@a.test/404/a
    1  TypeError in the spider  http://u:***@a.test/bug
    1  TIMEOUT                  http://u:***@a.test/slow
  Not sent:
    1  FORBIDDEN_BY_ROBOTSTXT  http://u:***@a.test/private
`,
  );
});

const pipeline = (error) => ({
  ITEM_PIPELINES: {
    own: {
      use: class {
        processItem = fails(error);
      },
      order: 1,
    },
  },
});
function refuseLogin() {
  this.crawler.fail(new Error('The login was refused'));
}
const followsLinks = { allowedDomains: ['a.test'], parse: (response) => response.followAll(response.css('a')) };

test.each([
  [['private'], {}, {}, 'robots.txt forbids them'],
  [['403/a', '403/b'], {}, {}, '2 requests failed: HTTP 403 Forbidden. The site may refuse crawlers'],
  [['page'], followsLinks, {}, 'dropped 1 request as offsite: check allowedDomains'],
  [['page', 'other', '404'], {}, {}, 'read 2 pages and gave none, so the selectors may match nothing'],
  [['page'], { parse: fails(new Error('bug')) }, {}, 'The spider threw an error'],
  [['page'], { parse: fails(new CloseSpider('enough')) }, {}, 'The crawl was stopped (enough)'],
  [['page'], { parse: () => ({}) }, pipeline(new DropItem()), 'The pipelines dropped them all'],
  [['page'], { parse: () => ({}) }, pipeline(new Error('bug')), 'A pipeline threw an error'],
  [['page'], { parse: refuseLogin }, {}, 'No items. The crawl failed.'],
  [['data'], {}, {}, 'the selectors may match nothing'],
  [['app'], {}, {}, 'seems to be built by its scripts. To render it, use --browser'],
  [['a', 'b', 'c'], {}, {}, 'All had the same body, which may be a ban or consent page'],
  [['302/a', '302/b', '302/c'], {}, {}, 'The site sent the requests elsewhere'],
  [[], {}, {}, 'The spider made no requests'],
])('it explains a crawl with no items (%#)', async (paths, fields, settings, reason) => {
  expect(/No items\..*/.exec(await summaryOf(paths, fields, settings))[0]).toContain(reason);
});

test('it stays short, and repeats why the crawl failed', async () => {
  const summary = await summaryOf(Array.from({ length: 14 }, (_, index) => `${410 + index}/${'x'.repeat(999)}`));
  expect(summary).toMatch(/and 4 other kinds\n.*No items.*\n {2}Failed: Every request failed/);
  expect(summary.split('\n')[1].length).toBeLessThan(260);
});

test('a resumed job is summed up whole', async () => {
  const job = jobRuns([extensions(), jobs()]);
  const spider = {
    start: () => [page('bad'), page('good')],
    parse({ text }) {
      if (text === 'good') return { text };
      this.crawler.engine.stop();
      throw new RangeError('Broken');
    },
  };
  await job.run(spider, { CONCURRENT_REQUESTS: 1 });
  expect((await job.run(spider)).log).toMatch(
    /2 pages, 1 item, 1 error in the whole job; this run took .*\n +1 +RangeError/,
  );
});

test('an incremental run that finds nothing new says so', async () => {
  const withStats = (stats) => ({
    parse() {
      for (const [key, value] of Object.entries(stats)) this.crawler.stats.setValue(key, value);
    },
  });
  expect(await summaryOf(['page'], withStats({ 'ftp/files_unchanged': 3 }))).toContain(
    'No file is new or changed: 3 files',
  );
  expect(await summaryOf(['page'], withStats({ 'ftp/files_unchanged': 3, 'ftp/files_recorded': 1 }))).toContain(
    'selectors',
  );
});

test('it names fields that were always empty or an invalid date', async () => {
  const parse = ({ url }) => ({ url, price: null, tags: [], added: new Date(url.endsWith('a') ? 'no' : 0) });
  expect(await summaryOf(['a', 'b'], { parse })).toContain(
    'Empty in every item: price, tags.\n  The field added was an invalid date in 1 item.',
  );
});

test('it names a page that many requests were redirected to', async () => {
  const start = () => ['a', '302/a', '302/b', '302/c'].map((path) => page(path));
  expect(await summaryOf([], { start, parse: ({ url }) => (url.endsWith('/a') ? { url } : []) })).toContain(
    '3 requests were redirected to http://site.test/page, which may be a login or ban page.',
  );
});
