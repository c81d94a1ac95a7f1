import { DnsCache } from '@dragline/core/internal';
import { serve } from '@dragline/testing';
import { openDownloads } from '@dragline/testing/handler-contract';
import { httpHandlers } from '../plugin.js';

/** Every download is a new connection, and every name goes to `answer`. */
async function setUp(settings = {}, answer = () => ['127.0.0.1']) {
  const asked: string[] = [];
  class Resolver {
    resolve(name) {
      asked.push(name.replace('.test', ''));
      return answer();
    }
  }
  const { port } = await serve((_, response) => response.setHeader('Connection', 'close') && 'ok');
  const { download } = await openDownloads({
    plugins: [httpHandlers()],
    settings: { DNS_RESOLVER: Resolver, ...settings },
  });
  return { asked, get: (name) => download(`http://${name}.test:${port}/`) };
}

afterEach(() => jest.useRealTimers());

test.each([
  [{}, 'abc'],
  [{ DNSCACHE_SIZE: 2 }, 'abcb'],
  [{ DNSCACHE_ENABLED: false }, 'abacab'],
])('with %j, the names a b a c a b are looked up as %s', async (settings, expected) => {
  const { asked, get } = await setUp(settings);
  for (const name of 'abacab') await get(name);
  expect(asked.join('')).toBe(expected);
});

test('connections that start together share a look-up', async () => {
  const { asked, get } = await setUp();
  await Promise.all([...'aaaa'].map(get));
  expect(asked).toEqual(['a']);
});

test('a failure names the host, and is not remembered', async () => {
  const answers = [[], ['127.0.0.1']];
  const { get } = await setUp({}, () => answers.shift());
  const expected = { code: 'DNS_LOOKUP_FAILED', retryable: true, message: expect.stringContaining('a.test') };
  await expect(get('a')).rejects.toMatchObject(expected);
  expect((await get('a')).text).toBe('ok');
});

test('an address that refuses is followed by the next', async () => {
  const { get } = await setUp({}, () => ['127.0.0.2', '127.0.0.1']);
  expect((await get('a')).text).toBe('ok');
});

test('a resolver that never answers meets DNS_TIMEOUT', async () => {
  const { get } = await setUp({ DNS_TIMEOUT: 0.05 }, () => new Promise(() => {}));
  await expect(get('a')).rejects.toThrow('DNS_TIMEOUT');
});

test('a name is looked up again after five minutes', async () => {
  jest.useFakeTimers();
  const answers = [['127.0.0.1'], ['127.0.0.2']];
  const cache = new DnsCache({ resolve: () => answers.shift() }, 10, 60);
  await cache.resolve('a');
  jest.advanceTimersByTime(299_000);
  expect(await cache.resolve('a')).toEqual(['127.0.0.1']);
  jest.advanceTimersByTime(2000);
  expect(await cache.resolve('a')).toEqual(['127.0.0.2']);
});
