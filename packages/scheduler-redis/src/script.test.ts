import { describeWith, onCleanup } from '@dragline/testing';
import { startRedis } from '@dragline/testing/redis-server';
import { Redis } from 'ioredis';
import { loadScript } from './script.js';

describeWith(['redis-server'], 'the Lua file', () => {
  let client;
  beforeEach(async () => {
    // Redis refuses this user any key that does not begin as the declared ones do.
    const redis = await startRedis();
    await redis.command('ACL', 'SETUSER', 'default', 'resetkeys', '~declared:*');
    client = new Redis(redis.url);
    onCleanup(() => client.disconnect());
  });

  /** Runs some Lua after one file and those that it uses, and gives what that returns. */
  async function run(file, body, call = {}) {
    const { lua, keys } = loadScript(file);
    const argument = JSON.stringify({ worker: 'a/1', process: 'a', name: 'a', lease: 60_000, version: 2, ...call });
    const script = `${lua}\nlocal result = (function() ${body} end)()\nsaveCrawl()\nreturn cjson.encode(result)`;
    return JSON.parse(await client.eval(script, keys.length, ...keys.map((key) => `declared:${key}`), argument));
  }

  test('state gives rising serial numbers, across calls', async () => {
    const serials = [...(await run('state', 'return { serial(), serial() }')), await run('state', 'return serial()')];
    expect(new Set(serials).size).toBe(3);
    expect(serials.toSorted()).toEqual(serials);
  });

  test('seen lets start() repeat a request, but not a second reading of it', async () => {
    const give = (id, times) => `return { ${`isNew({ run = '${id}', request = 'r' }),`.repeat(times)} }`;
    expect(await run('seen', give('first', 2))).toEqual([true, true]);
    expect(await run('seen', give('second', 3))).toEqual([false, false, true]);
    expect(
      await run('seen', "return { isNew({ fingerprint = 'f' }), isNew({ fingerprint = 'f' }), isNew({}) }"),
    ).toEqual([true, false, true]);
  });

  test.each([
    ['host.busy = 1', false],
    ['host.busy = 1; applyLimits(host, { limit = 2, delay = 0, gap = 0, pause = 0 })', true],
    ['host.starting = 1; applyLimits(host, { limit = 2, delay = 5, gap = 0, pause = 0 })', false],
    ['applyLimits(host, { limit = 2, delay = 5, gap = 5, pause = 0 })', false],
    ['applyLimits(host, { limit = 2, delay = 0, gap = 0, pause = 5 })', false],
    ["operations.outage({ host = 'h', pause = 5 })", false],
    ["operations.outage({ host = 'h', pause = 5 }); operations.outage({ host = 'h', pause = 0 })", true],
  ])('hosts, after %s, lets a host be called: %s', async (steps, expected) => {
    expect(await run('hosts', `local host = hostNamed('h'); ${steps}; return mayCall(host)`)).toBe(expected);
  });

  test('workers replays a call that comes twice, and notices one that is missing', async () => {
    await run('workers', "noteCall(); keepAnswer('yes'); return true", { number: 1 });
    const answer = (number) => run('workers', "return answerOutOfTurn() or 'in turn'", { number });
    expect([await answer(1), await answer(2), await answer(3)]).toEqual(['yes', 'in turn', '{"refusal":"rewound"}']);
  });

  test('entries keeps a slot for an entry, and passes both on only when its worker is gone', async () => {
    const body =
      "local answer = operations.take({ id = 'j' }); answer.busy = hostNamed('h').busy; saveHost('h'); return answer";
    const take = (worker) => run('entries', body, { worker });
    expect(await take('a/1')).toEqual({ verdict: 'ended', busy: 0 });
    await run('entries', "noteCall(); enterStage('j', { host = 'h' }, 'offered'); saveHost('h'); return true");
    expect(await take('a/1')).toMatchObject({ verdict: 'go', busy: 1 });
    expect(await take('b/1')).toMatchObject({ verdict: 'held', busy: 1 });
    await client.zrem('declared:workers', 'a/1');
    expect(await take('b/1')).toMatchObject({ verdict: 'go', lostAt: 'starting', busy: 1 });
    await run(
      'entries',
      "operations.commit({ endings = { { id = 'j', failure = 'why' } } }); saveHost('h'); return true",
    );
    expect(await take('a/1')).toEqual({ verdict: 'ended', failure: 'why', busy: 0 });
  });

  test("queue offers each host's first request by priority, whatever the hosts' names have in common", async () => {
    const requests = [
      ['h', -1, 'low'],
      ['h', 0.5, 'high'],
      ['h', 0, 'plain'],
      ['h.example', 9, 'other'],
      ['', 0, 'bare'],
    ];
    const adds = requests.map(
      ([host, priority, text]) => `operations.add({ host = '${host}', priority = ${priority}, request = '${text}' })`,
    );
    const offers = await run('queue', `${adds.join('; ')}; admitAll(); return reply.offers`);
    expect(offers.map(([, member]) => member.split('\n')[3])).toEqual(['high', 'other', 'bare']);
    expect((await client.zrange('declared:queue', 0, -1)).map((member) => member.split('\n')[3])).toEqual([
      'plain',
      'low',
    ]);
  });

  test('totals adds sums, keeps peaks, and tells who is present', async () => {
    const report = (amount) =>
      `operations.stats({ sums = { n = ${amount} }, peaks = { max = ${amount} } }); saveTotals()`;
    await run('totals', `${report(5)}; return true`, { process: 'gone', totals: 'x' });
    expect(
      await run('totals', `noteCall(); ${report(2)}; return { allStats(), allTotals() }`, { totals: 'y' }),
    ).toEqual([
      { n: 7, max: 5 },
      { gone: { text: 'x' }, a: { text: 'y', isPresent: true } },
    ]);
  });

  test.each([
    ['', 'changes = crawl.changes, unfinished = 0', [0, true]],
    ['', 'changes = crawl.changes - 1, unfinished = 0', [0, false]],
    ['', 'changes = crawl.changes, unfinished = 1', [0, false]],
    ["enterStage('j', { worker = me }, 'kept')", 'changes = crawl.changes, unfinished = 1', [0, true]],
    ["enterStage('j', { worker = 'dead' }, 'kept')", 'changes = crawl.changes, unfinished = 1', [0, false]],
    ["offerTask('start')", 'changes = crawl.changes, unfinished = 0', [0, false]],
    ["enterStage('j', { host = 'h' }, 'offered')", 'changes = crawl.changes, unfinished = 0', [1, true]],
  ])('ending, after "%s" and an audit with %s, finds lost and drained: %j', async (steps, audit, expected) => {
    const body = `noteCall() ${steps} return { operations.audit({ ${audit} }), crawl.drainedAt == crawl.changes }`;
    expect(await run('ending', body)).toEqual(expected);
  });

  test('joining offers start() to the first worker alone, and takes each name once', async () => {
    const join = (name) => run('joining', `return join({ arguments = '${name}' }) or reply`, { name });
    expect(await join('a')).toMatchObject({ arguments: 'a', offers: [[expect.any(String), 'start\n\n\n']] });
    expect(await join('b')).toEqual({ arguments: 'a', offers: {}, results: {} });
    expect(await join('a')).toEqual({ refusal: 'name taken' });
  });
});
