import { httpHandlers } from '@dragline/download-handlers-http';
import { describeWith, freePort, onCleanup, serve, tempDir } from '@dragline/testing';
import { startTinyproxy } from '@dragline/testing/proxy-server';
import { inTurn, reply, visitWith } from '@dragline/testing/visit';
import { middlewares } from '../plugin.js';
import { parseNoProxy } from '../proxy/no-proxy.js';

const visit = visitWith([httpHandlers(), middlewares()], { RETRY_BACKOFF_BASE: 0 });
const basic = (text, encoding = 'latin1') => `Basic ${Buffer.from(text, encoding).toString('base64')}`;
const withLogin = ({ url }, login) => url.replace('//', `//${login}@`);
const logins = ({ requests }) => requests.map(({ headers }) => headers['proxy-authorization']);

function setEnvironment(variables) {
  const before = process.env;
  process.env = { ...before, ...variables };
  onCleanup(() => {
    process.env = before;
  });
}

describe('one proxy', () => {
  test('its credentials move from meta to a header, and last through a retry and a redirect', async () => {
    const proxy = await serve(inTurn(reply(503), reply(302, { Location: 'http://b.test/' }), 'ok'));
    const meta = { proxy: withLogin(proxy, 'ann:p%40ss/wörd#') };
    const { responses } = await visit([['http://a.test/', { meta }]]);
    expect(logins(proxy)).toEqual(Array(3).fill(basic('ann:p@ss/wörd#')));
    expect(responses[0].meta.proxy).toBe(proxy.url);
  });

  test('its credentials go to no other proxy, and to no site', async () => {
    const [first, second, site] = [await serve(reply(503)), await serve(reply(503)), await serve('ok')];
    const route = [withLogin(first, 'ann:secret'), second.url, null];
    class Switching {
      processRequest({ meta }) {
        meta.proxy = route[meta.retry_times ?? 0];
      }
    }
    await visit([site.url], { DOWNLOADER_MIDDLEWARES: { switching: { use: Switching, order: 350 } } });
    expect([first, second, site].map(logins)).toEqual([[basic('ann:secret')], [undefined], [undefined]]);
  });

  test('the environment is asked anew after a redirect, and meta overrules it', async () => {
    const direct = await serve('direct', { host: '127.0.0.2' });
    const site = await serve('site');
    const proxy = await serve(reply(302, { Location: direct.url }));
    setEnvironment({ http_proxy: withLogin(proxy, 'ann:secret'), no_proxy: undefined, NO_PROXY: 'x.test, 127.0.0.2' });
    const { texts } = await visit([site.url, [site.url, { meta: { proxy: null } }]]);
    expect(texts).toEqual(['direct', 'site']);
    expect([proxy, direct, site].map(logins)).toEqual([[basic('ann:secret')], [undefined], [undefined]]);
  });

  test('a proxy that is no URL is an error without its password', async () => {
    const site = await serve('');
    const { errors } = await visit([[site.url, { meta: { proxy: 'ann:secret@[' } }]]);
    expect(errors.map(({ message }) => message)).toEqual(['its meta.proxy is not a URL such as http://host:3128']);
    setEnvironment({ https_proxy: 'ann:secret@[' });
    await expect(visit([])).rejects.toThrow(/^The variable https_proxy is not a URL such as http:\/\/host:3128.$/);
  });

  test.each([
    ['*', 'http://a.test', true],
    ['', 'http://a.test', false],
    ['b.test,.A.test', 'http://www.a.test', true],
    ['a.test', 'http://data.test', false],
    ['a.test:443', 'https://a.test', true],
    ['a.test:8080', 'http://a.test', false],
    ['10.0.0.0/8', 'http://10.1.2.3', true],
    ['10.0.0.0/8', 'http://11.1.2.3', false],
    ['10.0.0.0/8', 'http://a.test', false],
    ['::1', 'http://[::1]:81', true],
    ['[::1]:81', 'http://[::1]:81', true],
  ])('no_proxy=%s exempts %s: %s', (list, url, isExempt) => expect(parseNoProxy(list)(new URL(url))).toBe(isExempt));
});

describeWith(['tinyproxy'], 'tinyproxy', () => {
  test('takes the login from http_proxy, and a list moves on from a wrong one', async () => {
    const proxy = { url: await startTinyproxy('ann:secret') };
    const site = await serve('page');
    const list = ['ann:wrong', 'ann:secret'].map((login) => withLogin(proxy, login));
    const settings = { ROTATING_PROXY_LIST: list, ROTATING_PROXY_BAN_CODES: [401], RETRY_TIMES: 0 };
    expect((await visit([site.url], settings)).texts).toEqual(['page']);
    setEnvironment({ http_proxy: list[1], no_proxy: '' });
    expect((await visit([site.url])).texts).toEqual(['page']);
    expect(site.requests.map(({ headers }) => /tinyproxy/.test(headers.via))).toEqual([true, true]);
    expect(logins(site)).toEqual([undefined, undefined]);
  });
});

describe('a list of proxies', () => {
  const pages = (count) => Array.from({ length: count }, (_, page) => `http://a.test/${page}`);

  test('they take turns, each with its own login, unless the request names one', async () => {
    const [a, b, own] = [await serve('a'), await serve('b'), await serve('own')];
    const list = `${tempDir({ list: `# spare\r\n\r\n${b.url.slice('http://'.length)}\r\n` })}/list`;
    const { texts } = await visit([...pages(4), ['http://a.test/', { meta: { proxy: own.url } }]], {
      ROTATING_PROXY_LIST: [withLogin(a, 'ann:secret')],
      ROTATING_PROXY_LIST_PATH: list,
    });
    expect(texts).toEqual(['a', 'b', 'a', 'b', 'own']);
    expect([a, b].map(logins)).toEqual([Array(2).fill(basic('ann:secret')), [undefined, undefined]]);
  });

  test('a list that Windows saved in UTF-16 is read', async () => {
    const proxy = await serve('ok');
    const list = `${tempDir({ list: Buffer.from(`\ufeff# Proxies\r\n${proxy.url}\r\n`, 'utf16le') })}/list`;
    expect((await visit(pages(1), { ROTATING_PROXY_LIST_PATH: list })).texts).toEqual(['ok']);
  });

  test('those that fail rest, and cost the page no retry', async () => {
    const [banned, good] = [await serve(reply(403)), await serve('ok')];
    const { texts, stats, log } = await visit(pages(5), {
      ROTATING_PROXY_LIST: [`ann:secret@127.0.0.1:${await freePort()}`, withLogin(banned, 'bob:secret'), good.url],
      ROTATING_PROXY_BAN_CODES: [403],
      RETRY_TIMES: 0,
    });
    expect(texts).toEqual(Array(5).fill('ok'));
    expect([banned.requests.length, stats['proxies/rested']]).toEqual([1, 2]);
    expect(logins(good)).toEqual(Array(5).fill(undefined));
    expect(log).toContain(`The proxy ${banned.url} rests for 30 s: status 403`);
  });

  test('a proxy comes back after its rest', async () => {
    const [flaky, good] = [await serve(inTurn(reply(407), 'flaky')), await serve('good')];
    const settings = { ROTATING_PROXY_LIST: [flaky.url, good.url], ROTATING_PROXY_BACKOFF_BASE: 0.05 };
    const { texts } = await visit(pages(4), { ...settings, DOWNLOAD_DELAY: 0.03, RANDOMIZE_DOWNLOAD_DELAY: false });
    expect(texts).toContain('flaky');
  });

  test('when all are dead or the list is empty, nothing goes out directly', async () => {
    const site = await serve('direct');
    const dead = [`127.0.0.1:${await freePort()}`, `127.0.0.1:${await freePort()}`];
    expect((await visit([site.url, site.url], { ROTATING_PROXY_LIST: dead })).codes).toEqual([
      'PROXY_FAILED',
      'PROXY_FAILED',
    ]);
    const empty = { ROTATING_PROXY_LIST_PATH: `${tempDir({ list: '\n' })}/list` };
    await expect(visit([site.url], empty)).rejects.toThrow('lists no proxy');
    expect(site.requests).toEqual([]);
  });
});
