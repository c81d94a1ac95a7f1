import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { Request } from '@dragline/core';
import { httpHandlers } from '@dragline/download-handlers-http';
import { describeWith, runPython, runSpider, serve } from '@dragline/testing';
import { inTurn, reply } from '@dragline/testing/visit';
import { middlewares } from './plugin.js';

const SCRAPY = `
import json, sys, scrapy
from scrapy.crawler import CrawlerProcess

class Follow(scrapy.Spider):
    name = 'follow'
    allowed_domains = ['127.0.0.1']
    def start_requests(self):
        yield scrapy.Request(self.url, **self.options)
    def parse(self, response):
        yield {'url': response.url}
        yield from response.follow_all(css='a')

process = CrawlerProcess({'LOG_ENABLED': False, 'TELNETCONSOLE_ENABLED': False})
crawlers = []
for job in json.load(sys.stdin):
    crawlers.append(process.create_crawler(type('Follow', (Follow,), {'custom_settings': job['settings']})))
    process.crawl(crawlers[-1], url=job['url'], options=job['options'])
process.start()
print(json.dumps([crawler.stats.get_stats() for crawler in crawlers], default=str))
`;

const HEADERS = ['accept', 'accept-language', 'authorization', 'content-type', 'cookie', 'referer', 'user-agent'];
const STATS =
  /^(downloader\/(request|response)_(method_|status_)?count|retry\/|http(error|compression)\/|robotstxt\/|offsite\/|urllength\/|request_depth|dupefilter\/|item_scraped|response_received|scheduler\/)/;

const links = (...hrefs) => hrefs.map((href) => `<a href="${href}">link</a>`).join('');
const page = (headers, body = '') => reply(200, { 'Content-Type': 'text/html', ...headers }, body);
const to = (status, location, headers = {}) => reply(status, { Location: location, ...headers });
const post = { method: 'POST', body: 'a=1', headers: { 'Content-Type': 'application/x-www-form-urlencoded' } };

/** Sites on which the two must agree. The routes are made once for each crawler, since some keep count. */
const SAME = {
  redirects: {
    routes: () => ({
      '/': links('/301', '/307', '/refresh', '/late', '/seen', '/long', '/bare'),
      '/301': to(301, '/302'),
      '/302': to(302, 'a b?q=%93%8C'),
      '/a%20b': links('/from-redirected'),
      '/307': to(307, '/caf\xc3\xa9'),
      '/refresh': '<meta http-equiv="refresh" content="3; url=/refreshed">',
      '/late': '<meta http-equiv="refresh" content="300; url=/never">',
      '/seen': to(302, '/'),
      '/long': ({ url }, response) =>
        void response.writeHead(302, { Location: `${url}${url.includes('?') ? 'x' : '?x'}` }).end(),
      '/bare': reply(302),
    }),
    settings: { REDIRECT_MAX_TIMES: 4 },
  },
  'a form post': {
    routes: () => ({ '/': to(307, '/again'), '/again': to(303, '/done'), '/done': 'done' }),
    options: post,
  },
  retries: {
    routes: () => ({
      '/': links('/flaky', '/down', '/busy', '/missing', '/bad'),
      '/flaky': inTurn(reply(500), reply(503), 'ok'),
      '/down': reply(502),
      '/busy': inTurn(reply(429), 'ok'),
      '/bad': reply(400),
    }),
  },
  cookies: {
    routes: () => ({
      '/': to(302, '/in/1', { 'Set-Cookie': ['a=1; Path=/', 'b=2; Path=/in', 'far=1; Domain=b.test'] }),
      '/in/1': page({ 'Set-Cookie': 'a=3; Path=/' }, links('/out')),
      '/out': page({ 'Set-Cookie': 'a=; Path=/; Max-Age=0' }, links('/in/2')),
      '/in/2': 'end',
    }),
    options: { cookies: { given: 'x' } },
  },
  compression: {
    routes: () => ({
      '/': page({ 'Content-Encoding': 'gzip' }, gzipSync(links('/wrapped'))),
      '/wrapped': page({ 'Content-Encoding': 'deflate' }, deflateSync(links('/raw'))),
      '/raw': page({ 'Content-Encoding': 'deflate' }, deflateRawSync(links('/end'))),
      '/end': 'end',
    }),
  },
  robots: {
    routes: () => ({
      '/robots.txt':
        'User-agent: *\nDisallow: /\n\nUser-agent: probe\nDisallow: /no\nAllow: /no/yes\nDisallow: /*.pdf$',
      '/': links('/no/1', '/no/yes', '/a.pdf', '/a.pdf?x', '/detour'),
      '/no/yes': 'yes',
      '/detour': to(302, '/no/2'),
    }),
    settings: { ROBOTSTXT_OBEY: true },
  },
  'links that are dropped': {
    routes: () => ({
      '/': page({ 'Referrer-Policy': 'origin' }, links('/1', '/1#again', `/${'x'.repeat(99)}`, 'http://127.0.0.2:1/')),
      '/1': links('/2', '/'),
      '/2': links('/3'),
    }),
    settings: { DEPTH_LIMIT: 2, DEPTH_STATS_VERBOSE: true, URLLENGTH_LIMIT: 80 },
  },
};

/** Differences that docs/middlewares.md lists, with the paths that each crawler requests. */
const DIFFERENT = {
  'a redirect back to the same URL': {
    routes: () => ({ '/': inTurn(to(302, '/', { 'Set-Cookie': 'a=1' }), 'in') }),
    scrapy: ['/'],
    dragline: ['/', '/'],
  },
  'a retried request that redirects to a page already seen': {
    routes: () => ({ '/': inTurn(links('/old'), 'again'), '/old': inTurn(reply(503), to(301, '/')) }),
    scrapy: ['/', '/', '/old', '/old'],
    dragline: ['/', '/old', '/old'],
  },
  'a robots.txt that fails': {
    routes: () => ({ '/robots.txt': reply(500), '/': 'page' }),
    settings: { ROBOTSTXT_OBEY: true, RETRY_TIMES: 0 },
    scrapy: ['/', '/robots.txt'],
    dragline: ['/robots.txt'],
  },
  'a plain body that is called gzip': {
    routes: () => ({ '/': page({ 'Content-Encoding': 'gzip' }, links('/next')) }),
    scrapy: ['/'],
    dragline: ['/', '/next'],
  },
  'the Refresh header': {
    routes: () => ({ '/': page({ Refresh: '0; url=/next' }) }),
    scrapy: ['/'],
    dragline: ['/', '/next'],
  },
};

/** Runs each site through both crawlers, and gives what its server saw and the stats. */
async function compare(sites) {
  const jobs = await Promise.all(
    Object.entries(sites).map(async ([name, { routes, settings, options = {} }]) => {
      const [theirs, ours] = [await serve(routes()), await serve(routes())];
      return {
        name,
        theirs,
        ours,
        options,
        settings: { USER_AGENT: 'probe/1', RETRY_BACKOFF_BASE: 0, HOST_OUTAGE_TIMEOUT: 0, ...settings },
      };
    }),
  );
  const scrapyStats = await runPython(
    SCRAPY,
    jobs.map(({ theirs, settings, options }) => ({ url: `${theirs.url}/`, settings, options })),
  );

  const [scrapy, dragline] = [{}, {}];
  for (const [index, { name, theirs, ours, settings, options }] of jobs.entries()) {
    const { stats } = await runSpider(
      {
        allowedDomains: ['127.0.0.1'],
        start: () => new Request(ours.url, options),
        parse: (response) => [{ url: response.url }, ...response.followAll(response.css('a'))],
      },
      { plugins: [httpHandlers(), middlewares()], settings },
    );
    scrapy[name] = observe(theirs, scrapyStats[index]);
    dragline[name] = observe(ours, stats);
  }
  return { scrapy, dragline };
}

function observe(server, stats) {
  const describe = ({ method, url, headers, body }) => {
    const shown = { ...headers, cookie: headers.cookie?.split('; ').sort().join('; ') };
    return [method, url, body, ...HEADERS.map((name) => shown[name])].join(' | ').replaceAll(server.url, '');
  };
  return {
    paths: server.requests.map(({ url }) => url).sort(),
    requests: server.requests.map(describe).sort(),
    stats: Object.fromEntries(
      Object.entries(stats)
        .filter(([key]) => STATS.test(key))
        // Scrapy has no name for this status.
        .map(([key, value]) => [key.replace('429 Unknown Status', '429 Too Many Requests'), value]),
    ),
  };
}

describeWith(['python3-scrapy'], 'against Scrapy', () => {
  test('the servers see the same requests and the stats agree, but for the documented differences', async () => {
    const { scrapy, dragline } = await compare({ ...SAME, ...DIFFERENT });
    const same = (results) => Object.fromEntries(Object.keys(SAME).map((name) => [name, results[name]]));
    expect(same(dragline)).toEqual(same(scrapy));
    for (const name of Object.keys(SAME)) expect(scrapy[name].paths.length).toBeGreaterThan(2);
    for (const [name, expected] of Object.entries(DIFFERENT)) {
      expect([name, scrapy[name].paths, dragline[name].paths]).toEqual([name, expected.scrapy, expected.dragline]);
    }
  });
});
