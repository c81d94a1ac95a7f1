import { extensions } from '@dragline/extensions';
import { until } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';
import { ask, startMonitored } from '@dragline/testing/monitored-crawl';
import { monitoring } from '../plugin.js';

const AUTHORIZED = { Authorization: 'Bearer the-token' };

/** A crawl that has scraped one item, and has two requests waiting out a long delay. */
async function startService(settings = {}) {
  const crawl = await startMonitored(
    { startUrls: [1, 2, 3].map((page) => `http://a.test/${page}`), parse: () => ({ key: 'hunter22' }) },
    {
      plugins: [memorySite(), extensions(), monitoring()],
      settings: {
        WEBSERVICE_ENABLED: true,
        WEBSERVICE_PORT: 0,
        WEBSERVICE_TOKEN: 'the-token',
        DOWNLOAD_DELAY: 999,
        ...settings,
      },
    },
  );
  await until(() => crawl.items.length > 0);
  const call = (method, path, body) => ask(crawl.port, method, path, AUTHORIZED, body);
  return { ...crawl, call, json: async (...args) => JSON.parse((await call(...args)).text) };
}

test('stats, engine status and settings come as JSON, without secrets', async () => {
  const { json, crawler } = await startService({ API_KEY: 'hunter22' });
  crawler.stats.setValue('note', 'ftp://me:pw@a.test/ hunter22');
  crawler.stats.incValue('by/http://me:pw@proxy.test');
  expect(await json('GET', '/report')).toMatchObject({ version: 1, reason: 'running', complete: false });
  expect(await json('GET', '/stats')).toMatchObject({
    item_scraped_count: 1,
    'by/http://me:***@proxy.test': 1,
    note: 'ftp://me:***@a.test/ ***',
  });
  expect(await json('GET', '/enginestatus')).toMatchObject({
    state: 'running',
    queued: 2,
    hosts: [{ host: 'a.test' }],
  });
  expect(await json('GET', '/crawler')).toMatchObject({
    spider: 'test',
    settings: { DOWNLOAD_DELAY: 999, API_KEY: '***', WEBSERVICE_TOKEN: '***' },
  });
});

test('the crawl is paused, resumed and stopped by POST alone', async () => {
  const { call, json, ended, log } = await startService();
  expect((await call('GET', '/engine/stop')).status).toBe(405);
  expect((await json('POST', '/engine/pause')).state).toBe('paused');
  expect((await json('POST', '/engine/unpause')).state).toBe('running');
  expect((await json('POST', '/engine/stop')).state).toBe('stopping');
  expect((await ended).reason).toBe('shutdown');
  expect(log()).toContain('POST /engine/stop from 127.0.0.1');
  await expect(call('GET', '/stats')).rejects.toThrow(/ECONNREFUSED/);
});

test("metrics are in Prometheus's format, whatever a stat is called", async () => {
  const { call, crawler } = await startService();
  crawler.stats.setValue('odd "key"\\\nnext', Infinity);
  crawler.stats.setValue('downloader/response_status_count/200', 7);
  const lines = (await call('GET', '/metrics')).text.trimEnd().split('\n');
  expect(lines).toEqual(
    expect.arrayContaining([
      '# TYPE dragline_items_scraped_total counter',
      'dragline_items_scraped_total{spider="test"} 1',
      'dragline_responses_total{spider="test",status="200"} 7',
      'dragline_host_queued_requests{spider="test",host="a.test"} 2',
      'dragline_stat{spider="test",key="odd \\"key\\"\\\\\\nnext"} +Inf',
    ]),
  );
  for (const line of lines)
    expect(line).toMatch(/^# (HELP|TYPE) \w+ .+$|^\w+\{(\w+="([^"\\]|\\.)*",?)+\} ([\d.]+|\+Inf)$/);
});

test('the activity streams until the crawl ends, without secrets', async () => {
  const { port, crawler } = await startService({ API_KEY: 'hunter22' });
  const response = await fetch(`http://127.0.0.1:${port}/activity`, { headers: AUTHORIZED });
  crawler.engine.stop('enough');
  const last = JSON.parse((await response.text()).trimEnd().split('\n').at(-1));
  expect(last).toMatchObject({ items: 1, recent_items: [[['key', '***']]], end: { reason: 'enough' } });
});

test('resources can be added and removed, and one that throws harms nothing', async () => {
  class Echo {
    post = (fields) => ({ said: fields.get('say').toUpperCase() });
  }
  const { call, json, log } = await startService({ WEBSERVICE_RESOURCES: { echo: Echo, 'engine/stop': null } });
  expect((await call('POST', '/echo')).status).toBe(500);
  expect(log()).toMatch(/ERROR: A resource of the web service failed\s+TypeError/);
  expect(await json('POST', '/echo', 'say=hi')).toEqual({ said: 'HI' });
  expect((await call('POST', '/engine/stop')).status).toBe(404);
});

test('a request is refused without the token, from a foreign page, or under a foreign name', async () => {
  const { port, crawler } = await startService({ WEBSERVICE_ALLOWED_HOSTS: ['Crawler.test'] });
  const refusals = [
    [401, {}],
    [401, { Authorization: 'Bearer the-toke' }],
    [403, { ...AUTHORIZED, Host: `rebound.test:${port}`, Origin: `http://rebound.test:${port}` }],
    [403, { ...AUTHORIZED, Host: 'localhost.rebound.test' }],
    [400, { ...AUTHORIZED, Host: 'rebound.test@localhost' }],
    [403, { ...AUTHORIZED, Origin: 'http://127.0.0.1:1' }],
    [403, { ...AUTHORIZED, Origin: 'null' }],
    [403, { ...AUTHORIZED, 'Sec-Fetch-Site': 'same-site' }],
  ];
  for (const [status, headers] of refusals) {
    for (const [method, path] of [
      ['POST', '/engine/pause'],
      ['GET', '/activity'],
    ]) {
      expect([headers, (await ask(port, method, path, headers)).status]).toEqual([headers, status]);
    }
  }
  expect(crawler.engine.status.state).toBe('running');
  for (const Host of ['localhost', `[::1]:${port}`, 'crawler.test']) {
    expect((await ask(port, 'GET', '/stats', { ...AUTHORIZED, Host })).status).toBe(200);
  }
  expect((await ask(port, 'GET', '/../package.json', AUTHORIZED)).status).toBe(404);
});
