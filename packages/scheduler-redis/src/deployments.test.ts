import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer } from 'node:tls';
import { describeWith, gate, onCleanup, until } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';
import { startRedis, startRedisCluster, startRedisSentinel } from '@dragline/testing/redis-server';
import { ended, joined, pageOf, pagesOf, range, tree, workersWith } from '@dragline/testing/shared-crawl';
import { createCertificate } from '@dragline/testing/tls';
import { redisScheduler } from './index.js';

const join = workersWith(redisScheduler);
const failureOf = (worker) => worker.result.then(({ failures }) => failures.join(), String);

describeWith(['redis-server'], 'workers share a crawl', () => {
  test('on a cluster of three, through any of its nodes', async () => {
    const nodes = await startRedisCluster('secret');
    const { opened, open } = gate();
    const site = memorySite((request) => (pageOf(request) === 59 ? Promise.reject(new Error('gone')) : opened));
    // The last names a node that is down first.
    const urls = [nodes[0].url, nodes[1].url, `redis://:secret@127.0.0.1:1?node=127.0.0.1:${nodes[2].port}`];
    const workers = urls.map((url) => join({ url }, site, tree(60), { CONCURRENT_REQUESTS: 2 }));
    await joined(...workers);
    open();
    for (const { failures } of await ended(...workers)) expect(failures).toEqual([]);
    expect(pagesOf(...workers)).toEqual(range(59));

    const retry = join(nodes[2], memorySite(), tree(60), { SCHEDULER_RETRY_FAILED: true });
    expect((await retry.result).report).toMatchObject({ complete: true, requests: { done: 60 } });
    const keys = await Promise.all(nodes.map((node) => node.command('KEYS', '*')));
    expect(keys.flat().sort()).toEqual(['dragline:{test}:crawl', 'dragline:{test}:stats']);
  });

  test('through a Sentinel, while the master dies and its replica takes over', async () => {
    const { master, replica, sentinel } = await startRedisSentinel('watch');
    const url = `redis://127.0.0.1:1/0?master=main&node=127.0.0.1:${sentinel.port}`;
    const { opened, open } = gate();
    const site = memorySite((request) => (pageOf(request) === 20 ? opened : sleep(5)));
    const settings = { SCHEDULER_SENTINEL_PASSWORD: 'watch', SCHEDULER_LEASE: 3 };
    const workers = range(2).map(() => join({ url }, site, tree(150), settings));
    await joined(...workers);
    await until(() => site.requested.includes('http://site/20'));
    await until(async () => (await replica.command('EXISTS', 'dragline:test:crawl'))[0] === '1');
    await master.stop('SIGKILL');
    open();

    for (const { failures } of await ended(...workers)) expect(failures).toEqual([]);
    expect([...new Set(pagesOf(...workers))]).toEqual(range(150));
    expect(await replica.command('HEXISTS', 'dragline:test:crawl', 'finished')).toEqual(['1']);
    expect(await failureOf(join(sentinel, site, tree(1)))).toMatch('is a Sentinel. Add the name of its master');
  });

  test('over TLS, naming the server and trusting SCHEDULER_CA_FILE', async () => {
    const redis = await startRedis();
    const { cert, key, caFile } = createCertificate();
    const names = new Set();
    const proxy = createServer({ cert, key }, (socket) => {
      names.add(socket.servername);
      const inner = connect(redis.port, '127.0.0.1').on('error', () => socket.destroy());
      socket.on('error', () => inner.destroy());
      socket.pipe(inner).pipe(socket);
    });
    await new Promise((resolve) => proxy.listen(0, '127.0.0.1', resolve));
    onCleanup(() => proxy.close());
    const url = `rediss://localhost:${proxy.address().port}`;

    expect(await failureOf(join({ url }, memorySite(), tree(3)))).toMatch(/Could not connect.*certificate/);
    const worker = join({ url }, memorySite(), tree(3), { SCHEDULER_CA_FILE: caFile });
    await worker.result;
    expect(pagesOf(worker)).toEqual(range(3));
    expect([...names]).toEqual(['localhost']);
  });
});

describeWith(['redis-server'], "a worker fails with Redis's words", () => {
  // Our script, BullMQ's scripts as it adds, fetches and completes an entry, and its wait for one.
  test.each(['eval', 'zrangebylex', 'incr', 'rpoplpush', 'lrem', 'bzpopmin'])(
    'if its user may not run %s, and the next one loses nothing',
    async (command) => {
      const redis = await startRedis();
      await redis.command('ACL', 'SETUSER', 'crawler', 'on', '>secret', '~*', '&*', '+@all', `-${command}`);
      const url = redis.url.replace('//', '//crawler:secret@');
      const first = join({ url }, memorySite(), tree(5), { SCHEDULER_LEASE: 1 });
      expect(await failureOf(first)).toMatch(/Refused by Redis at .*(NOPERM|can't run this command)/);

      const second = join(redis, memorySite(), tree(5), { SCHEDULER_LEASE: 1 });
      expect(await second.result).toMatchObject({ reason: 'finished', failures: [] });
      expect([...new Set(pagesOf(first, second))]).toEqual(range(5));
    },
  );

  test('on a replica', async () => {
    const master = await startRedis();
    const replica = await startRedis({ config: { replicaof: `127.0.0.1 ${master.port}` } });
    expect(await failureOf(join(replica, memorySite(), tree(1)))).toMatch(/Refused by Redis at .*READONLY/);
  });

  test('if the password is changed under it', async () => {
    const redis = await startRedis();
    await redis.command('ACL', 'SETUSER', 'crawler', 'on', '>secret', '~*', '&*', '+@all');
    const site = memorySite(() => gate().opened);
    const worker = join({ url: redis.url.replace('//', '//crawler:secret@') }, site, tree(1));
    await until(() => site.requested.length > 0);
    await redis.command('ACL', 'SETUSER', 'crawler', 'resetpass', '>other');
    await redis.command('CLIENT', 'KILL', 'USER', 'crawler');
    expect(await failureOf(worker)).toMatch('WRONGPASS');
  });
});
