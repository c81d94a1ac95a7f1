import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  CLI_PATH,
  describeWith,
  gate,
  readJsonLines,
  startCli,
  start as startProgram,
  tempDir,
  until,
} from '@dragline/testing';
import { startRedis } from '@dragline/testing/redis-server';
import { expireWorker, undoneIn } from '@dragline/testing/shared-crawl';
import { serveTree, TREE_SPIDER } from '@dragline/testing/tree-site';

const PAGES = 200;
const CONCURRENCY = 4;
const ALL = Array.from({ length: PAGES }, (_, page) => page);
const sorted = (pages) => pages.toSorted((a, b) => a - b);

const SLOW_START = `
import { Request, Spider } from 'dragline';

export default class List extends Spider {
  name = 'list';

  async *start() {
    for (let page = 0; page < 40; page++) {
      if (page === 20 && this.worker === 'a') await new Promise(() => {});
      yield new Request(this.site + '/' + page, { dontFilter: true });
    }
  }

  parse(response) {
    return { page: Number(response.css('h1::text').get()) };
  }
}`;

/** Real processes of the built command line, in one folder. */
async function cluster(spider, site, lease) {
  const redis = await startRedis();
  const cwd = tempDir({ 'spider.mjs': spider });
  const settings = {
    SCHEDULER_URL: redis.url,
    SCHEDULER_LEASE: lease,
    CONCURRENT_REQUESTS: CONCURRENCY,
    CONCURRENT_REQUESTS_PER_DOMAIN: 100,
  };
  const common = Object.entries(settings).flatMap(([name, value]) => ['-s', `${name}=${value}`]);
  const argsOf = (worker, flags = ['-o', '%(worker)s.jsonl']) => [
    ...['runspider', 'spider.mjs', '-a', `site=${site.url}`, '-a', `worker=${worker}`, '-s', `USER_AGENT=${worker}`],
    ...common,
    ...flags,
  ];
  const files = (pattern) => readdirSync(cwd).flatMap((name) => (pattern.test(name) ? join(cwd, name) : []));
  return {
    redis,
    files,
    start: (worker, flags) => startCli(argsOf(worker, flags), { cwd }),
    startWithRoomFor: (bytes) =>
      startProgram('prlimit', [`--fsize=${bytes}`, process.execPath, CLI_PATH, ...argsOf('full')], { cwd }),
    linesOf: (pattern) => files(pattern).flatMap((file) => readJsonLines(file).map(({ page }) => page)),
  };
}

describeWith(['redis-server'], 'five worker processes, three of them killed', () => {
  test("lose nothing, and repeat only what each one's feed had not made safe", async () => {
    const names = ['lines', 'whole', 'batches', 'a', 'b'];
    const tally = Object.fromEntries(names.map((name) => [name, { answered: 0, stalled: 0 }]));
    const killed = gate();
    // Each is answered 25 times, and then waits with all its requests in flight, on pages that lead to no others.
    const site = await serveTree(PAGES, {
      before(page, { headers }) {
        const own = tally[headers['user-agent']];
        const stalls = own.answered >= 25 && page >= PAGES / 4;
        own[stalls ? 'stalled' : 'answered']++;
        return stalls && killed.opened;
      },
    });
    // So long that no worker passes for dead on a busy machine. The test ends their leases instead.
    const { start, files, linesOf, redis } = await cluster(TREE_SPIDER, site, 3600);
    const victims = {
      lines: start('lines'),
      whole: start('whole', ['-O', '%(worker)s.json']),
      batches: start('batches', ['-O', '%(worker)s-%(batch_id)d.csv', '-s', 'FEED_EXPORT_BATCH_ITEM_COUNT=10']),
    };
    const survivors = ['a', 'b'].map((name) => start(name, ['-o', '%(worker)s.jsonl', '--report', `${name}.report`]));
    await until(() => names.every((name) => tally[name].stalled === CONCURRENCY));
    // Once its full batches are delivered, it holds the requests in flight, of the open batch, and on their border.
    const inOpenBatch = tally.batches.answered % 10;
    const keptBy = async (name) => {
      const { kept } = JSON.parse((await redis.command('HGET', 'dragline:tree:crawl', 'state'))[0]);
      return Object.entries(kept).find(([worker]) => worker.startsWith(`${name}/`))?.[1] ?? 0;
    };
    await until(async () => (await keptBy('batches')) <= inOpenBatch + CONCURRENCY);
    for (const [worker, { child, exited }] of Object.entries(victims)) {
      child.kill('SIGKILL');
      await exited;
      await expireWorker(redis, 'tree', worker);
    }
    killed.open();

    const exits = await Promise.all(survivors.map(({ exited }) => exited));
    expect(exits.map(({ code }) => code)).toEqual([0, 0]);
    expect(exits.map(({ stderr }) => stderr).join('')).toMatch('A worker has died');
    expect(exits.map(({ stderr }) => stderr).join('')).toMatch('The crawl "tree" is finished');

    // What the dead had done, but not made safe, counts once.
    const whole = { complete: true, requests: { done: PAGES } };
    expect(files(/\.report$/).map((file) => JSON.parse(readFileSync(file, 'utf8')))).toMatchObject([whole, whole]);

    const rest = linesOf(/^[ab]\.jsonl$/);
    const lines = linesOf(/^lines\.jsonl$/);
    const batches = files(/\.csv$/).flatMap((file) =>
      readFileSync(file, 'utf8').trim().split('\r\n').slice(1).map(Number),
    );
    expect([lines.length, files(/\.json$/), batches.length]).toEqual([
      tally.lines.answered,
      [],
      tally.batches.answered - inOpenBatch,
    ]);
    const repeated = batches.filter((page) => rest.includes(page));
    expect(repeated.length).toBeLessThanOrEqual(CONCURRENCY);
    expect(sorted([...rest, ...lines, ...batches])).toEqual(sorted([...ALL, ...repeated]));
    expect(site.requests.length).toBe(PAGES + repeated.length + inOpenBatch + tally.whole.answered + 3 * CONCURRENCY);
  });
});

describeWith(['redis-server'], 'a worker process', () => {
  test('that is killed in start() leaves the rest of it to another, which rides out a restart of Redis', async () => {
    const back = gate();
    const site = await serveTree(PAGES, { before: (page) => page >= 30 && back.opened });
    const { start, linesOf, redis } = await cluster(SLOW_START, site, 1);
    const first = start('a');
    await until(() => site.requests.length >= 20);
    await until(async () => (await undoneIn(redis, 'list')) === 1);
    first.child.kill('SIGKILL');
    await first.exited;
    const second = start('b');
    await until(() => site.requests.some(({ url }) => Number(url.slice(1)) >= 30));
    await redis.stop('SIGTERM');
    await until(() => second.output.stderr.includes('Lost Redis'));
    await redis.start();
    back.open();

    expect((await second.exited).code).toBe(0);
    // With so short a lease, a busy machine can make a worker repeat a request of its own.
    const [a, b] = [/^a\./, /^b\./].map((pattern) => sorted([...new Set(linesOf(pattern))]));
    expect([a, b]).toEqual([ALL.slice(0, 20), ALL.slice(20, 40)]);
  });

  test('that a page kills is followed by others, until that page alone is set aside', async () => {
    const spider = TREE_SPIDER.replace(
      '*parse(response) {',
      "$& if (response.url.endsWith('/30')) process.kill(process.pid, 'SIGKILL');",
    );
    const { start, linesOf, redis, files } = await cluster(spider, await serveTree(60), 1);
    const codes = [];
    while (codes.at(-1) !== 0 && codes.length < 8) {
      codes.push((await start(`w${codes.length}`, ['-o', '%(worker)s.jsonl', '--report', 'report.json']).exited).code);
    }
    // With so short a lease, a busy machine can stall an entry that then looks suspect one death sooner.
    expect(codes.length).toBeLessThanOrEqual(4);
    expect(sorted([...new Set(linesOf(/\.jsonl$/))])).toEqual(ALL.slice(0, 60).filter((page) => page !== 30));
    expect(await redis.command('ZCARD', 'dragline:tree:requests:failed')).toEqual(['1']);
    const { failures } = JSON.parse(readFileSync(files(/^report\.json$/)[0], 'utf8'));
    expect(failures).toEqual([{ kind: 'KILLS_PROCESS', count: 1, example: expect.stringMatching(/\/30$/) }]);
  });

  test('whose disk fills up leaves what it could not write to the next', async () => {
    const { start, startWithRoomFor, linesOf } = await cluster(TREE_SPIDER, await serveTree(60), 3600);
    expect(await startWithRoomFor(300).exited).toMatchObject({ code: 1, stderr: expect.stringContaining('EFBIG') });
    expect((await start('next').exited).code).toBe(0);
    expect(sorted([...new Set(linesOf(/\.jsonl$/))])).toEqual(ALL.slice(0, 60));
  });
});
