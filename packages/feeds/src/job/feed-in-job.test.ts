import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { gunzipSync } from 'node:zlib';
import { BaseItemExporter, JsonLinesItemExporter } from '@dragline/exporters';
import { jobs } from '@dragline/jobs';
import { gate, until } from '@dragline/testing';
import { crash, jobRuns, page } from '@dragline/testing/job-runs';
import { feeds } from '../index.js';

let job;
const at = (name) => join(job.dir, name);
const read = (name) => readFileSync(at(name), 'utf8');
const files = () => readdirSync(job.dir).filter((name) => name !== 'job');
const lines = (...numbers) => numbers.map((n) => `{"n": ${n}}\n`).join('');

const feedsOf = (byName) =>
  Object.fromEntries(Object.entries(byName).map(([name, feed]) => [/^\w+:/.test(name) ? name : at(name), feed]));

function setUp(byName, settings = {}) {
  job = jobRuns([feeds(), jobs()], () => ({ FEEDS: feedsOf(byName), FEED_RETRY_TIMES: 0, ...settings }));
}

/** Pages 1 to 6, one after the other, with an item each. */
const chain = ({ stopAt = 0, crashAt = 0, itemOf = (n) => ({ n }) } = {}) => ({
  start: () => page(1),
  *parse({ text }) {
    const n = Number(text);
    yield itemOf(n);
    // Before the next page is queued: once in flight, it would be finished too.
    if (n === stopAt) this.crawler.engine.stop();
    if (n < 6) yield page(n + 1);
    if (n === crashAt) crash(this.crawler);
  },
});

/** A storage that keeps what it is sent, once `before` has let it. */
function recording(before = () => {}) {
  const stored = [];
  class Recording {
    constructor(readonly uri) {}
    async store(file) {
      await before(this.uri);
      stored.push([this.uri, readFileSync(file, 'utf8')]);
    }
  }
  return { stored, settings: { FEED_STORAGES: { own: Recording } } };
}

test('a stop delivers whole files, and a resume goes on with them, late columns and all', async () => {
  setUp({ 'a.json': { overwrite: true, indent: null }, 'b.csv.gz': {}, 'c.xml': { indent: null, fields: ['n'] } });
  writeFileSync(at('a.json'), 'old');
  const itemOf = (n) => ({ n, ...(n % 3 === 2 && { [`late${n}`]: 'x' }) });
  const csv = () => gunzipSync(readFileSync(at('b.csv.gz'))).toString();

  await job.run(chain({ stopAt: 2, itemOf }));
  expect(JSON.parse(read('a.json'))).toEqual([1, 2].map(itemOf));
  expect(csv()).toBe('n,late2\r\n1,\r\n2,x\r\n');

  await job.run(chain({ crashAt: 4, itemOf }));
  expect(JSON.parse(read('a.json'))).toHaveLength(2);

  expect((await job.run(chain({ itemOf }))).failures).toEqual([]);
  expect(JSON.parse(read('a.json'))).toEqual([1, 2, 3, 4, 5, 6].map(itemOf));
  expect(csv()).toBe('n,late2,late5\r\n1,,\r\n2,x,\r\n3,,\r\n4,,\r\n5,,x\r\n6,,\r\n');
  expect(read('c.xml')).toMatch(/^<\?xml[^>]*>\n<items>(<item><n>\d<\/n><\/item>){6}<\/items>$/);
  expect([files(), existsSync(at('job/job-files'))]).toEqual([['a.json', 'b.csv.gz', 'c.xml'], false]);
});

test('a job that is stopped after two batches goes on at batch 3, with the same time in its names', async () => {
  const { stored, settings } = recording();
  setUp({ 'own:%(time)s/%(batch_id)d.jsonl': { batch_item_count: 2 } }, settings);
  await job.run(chain({ stopAt: 4 }));
  const second = new Date().getSeconds();
  await until(() => new Date().getSeconds() !== second);
  await job.run(chain());
  const folder = stored[0][0].split('/')[0];
  expect(stored.sort()).toEqual([
    [`${folder}/1.jsonl`, lines(1, 2)],
    [`${folder}/2.jsonl`, lines(3, 4)],
    [`${folder}/3.jsonl`, lines(5, 6)],
  ]);
});

test('batches are not delivered while the callback that filled them could still be undone', async () => {
  const { stored, settings } = recording();
  setUp({ 'own:%(batch_id)02d.jsonl': { batch_item_count: 1 } }, settings);
  const { opened, open } = gate();
  const spider = (wait) => ({
    start: () => page(1),
    async *parse() {
      for (let n = 0; n < 12; n++) yield { n };
      await wait;
    },
  });
  const first = job.begin(spider(opened));
  await until(() => first.items.length === 12);
  crash(first.crawler);
  open();
  await first.ended;
  expect(stored).toEqual([]);

  await job.run(spider(undefined));
  expect(stored.sort().map(([, text]) => text)).toEqual(Array.from({ length: 12 }, (_, n) => lines(n)));
});

test('a file that was not delivered keeps the job open, and goes later under the same name', async () => {
  const refused = [];
  const { stored, settings } = recording((uri) => {
    if (refused.length === 0 && refused.push(uri)) throw new Error('552 Quota exceeded');
  });
  setUp({ 'own:%(batch_time)s.jsonl': { batch_item_count: 3 } }, settings);
  const { failures } = await job.run(chain());
  expect(failures.map(String)).toEqual([expect.stringMatching(/552 Quota exceeded.\n.*run the same command again/)]);
  job.requested();

  expect((await job.run(chain())).failures).toEqual([]);
  expect([job.requested(), stored.length]).toEqual([[], 2]);
  expect(stored[1][0]).toBe(refused[0]);
  expect(stored.sort().map(([, text]) => text)).toEqual([lines(1, 2, 3), lines(4, 5, 6)]);
  expect((await job.run(chain())).log).toContain('already finished');
});

test('a file in place is cut back after a crash, and keeps what others add after a stop', async () => {
  setUp({ 'a.jsonl': {} });
  writeFileSync(at('a.jsonl'), lines(0));
  await job.run(chain({ crashAt: 2 }));
  expect(read('a.jsonl')).toBe(lines(0, 1, 2));
  await job.run(chain({ stopAt: 3 }));
  appendFileSync(at('a.jsonl'), lines(99));
  await job.run(chain());
  expect(read('a.jsonl')).toBe(lines(0, 1, 2, 3, 99, 4, 5, 6));
});

test('a file in place that was removed or replaced is refused, until it is put back', async () => {
  setUp({ 'a.jsonl': {} });
  await job.run(chain({ stopAt: 2 }));
  rmSync(at('a.jsonl'));
  await expect(job.run(chain())).rejects.toThrow('no longer holds the items');
  writeFileSync(at('a.jsonl'), lines(7, 8, 9));
  await expect(job.run(chain())).rejects.toThrow('no longer holds the items');
  expect(read('a.jsonl')).toBe(lines(7, 8, 9));

  writeFileSync(at('a.jsonl'), lines(1, 2));
  await job.run(chain());
  expect(read('a.jsonl')).toBe(lines(1, 2, 3, 4, 5, 6));
});

test('a file that is added to is not replaced if another crawl has changed it between runs', async () => {
  setUp({ 'a.json': {} });
  await job.run(chain({ stopAt: 2 }));
  writeFileSync(at('a.json'), '[{"n": "theirs"}]');
  for (const _ of [1, 2]) expect(String((await job.run(chain())).failures)).toContain('move that file away');
  expect(read('a.json')).toContain('theirs');

  rmSync(at('a.json'));
  await job.run(chain());
  expect(JSON.parse(read('a.json'))).toHaveLength(6);
});

test('an item that an earlier run could not export still fails the job', async () => {
  setUp({ 'a.jsonl': {} });
  const itemOf = (n) => ({ n: n === 1 ? () => {} : n });
  await job.run(chain({ stopAt: 2, itemOf }));
  expect((await job.run(chain({ itemOf }))).failures).toMatchObject([{ code: 'FEED_LOST_ITEM' }]);
});

test.each([[{ 'b.csv': {} }], [{ 'a.csv': { fields: ['n'] } }], [{}]])('other feeds are refused: %j', async (other) => {
  setUp({ 'a.csv': {} });
  await job.run(chain({ stopAt: 2 }));
  await expect(job.run(chain(), { FEEDS: feedsOf(other) })).rejects.toThrow(/began with \S+a.csv \(csv\), and cannot/);
  await job.run(chain());
  expect([files(), read('a.csv')]).toEqual([['a.csv'], 'n\r\n1\r\n2\r\n3\r\n4\r\n5\r\n6\r\n']);
});

test.each(['parquet', 'xlsx'])('%s, which is converted at the end, comes out as from one run', async (format) => {
  const name = `a.${format}`;
  setUp({ [name]: {} });
  await job.run(chain(), { JOBDIR: null, FEEDS: feedsOf({ [`whole.${format}`]: {} }) });
  await job.run(chain({ stopAt: 2 }));
  await job.run(chain({ crashAt: 4 }));
  await job.run(chain());
  expect(readFileSync(at(name))).toEqual(readFileSync(at(`whole.${format}`)));
});

test('a stream has its items before their requests are done, and one that holds them back is refused', async () => {
  let text = '';
  class Slow {
    store() {}
    openStream = async () =>
      new Writable({
        write: (bytes, _encoding, done) =>
          setTimeout(() => {
            text += bytes;
            done();
          }, 30),
      });
  }
  setUp({ 'own:a.jsonl': {} }, { FEED_STORAGES: { own: Slow } });
  await expect(job.run(chain(), { FEEDS: { 'own:a.jsonl.gz': {} } })).rejects.toThrow('holds items back');

  const { crawler, items, ended } = job.begin({
    ...chain(),
    start: async function* () {
      yield page(1);
      await gate().opened;
    },
  });
  await until(() => items.length === 6);
  await crawler.checkpoints.commit();
  expect(text).toBe(lines(1, 2, 3, 4, 5, 6));
  crawler.engine.stop();
  await ended;
});

test('an exporter that may hold rows back is refused, and one that only changes fields is not', async () => {
  class Sorting extends BaseItemExporter {
    rows = [];
    exportItem(item) {
      this.rows.push(item);
    }
    finishExporting() {
      return this.write(JSON.stringify(this.rows.sort()));
    }
  }
  class Doubling extends JsonLinesItemExporter {
    serializeField = (_field, _name, value) => 2 * value;
  }
  setUp({ 'a.own': {} });
  await expect(job.run(chain(), { FEED_EXPORTERS: { own: Sorting } })).rejects.toThrow('define resumeExporting()');
  await job.run(chain(), { FEED_EXPORTERS: { own: Doubling } });
  expect(read('a.own')).toBe(lines(2, 4, 6, 8, 10, 12));
});

test('lines that others add to a file in place after a crash are saved aside', async () => {
  setUp({ 'a.jsonl': {} });
  await job.run(chain({ crashAt: 2 }));
  appendFileSync(at('a.jsonl'), lines(98, 99));
  const { log } = await job.run(chain({ crashAt: 4 }));
  await job.run(chain());
  expect([files(), read('a.jsonl'), read('a.jsonl.cut')]).toEqual([
    ['a.jsonl', 'a.jsonl.cut'],
    lines(1, 2, 3, 4, 5, 6),
    lines(98, 99),
  ]);
  expect(log).toContain(`saved in ${at('a.jsonl.cut')}`);
});

test('an item that no feed took comes after the spider is mended, and the job then passes', async () => {
  setUp({ 'a.json': {} });
  await job.run(chain({ itemOf: (n) => ({ n: n === 3 ? () => {} : n }) }));
  expect((await job.run(chain())).report.complete).toBe(true);
  expect(JSON.parse(read('a.json')).map(({ n }) => n)).toEqual([1, 2, 4, 5, 6, 3]);
});

test('a file that failed a check waits to be delivered, until a later run passes', async () => {
  setUp({ 'a.jsonl': { overwrite: true } });
  writeFileSync(at('a.jsonl'), 'old');
  const settings = { CHECKS: { min_items: 6 }, FEED_UNDELIVERED_DIR: at('kept') };
  const kept = () => readdirSync(at('kept')).filter((name) => name.endsWith('.jsonl'));
  await job.run(chain({ stopAt: 2 }), settings);
  await job.run(chain({ stopAt: 4 }), settings);
  expect([read('a.jsonl'), kept(), read('kept/a.jsonl')]).toEqual(['old', ['a.jsonl'], lines(1, 2, 3, 4)]);

  expect((await job.run(chain(), settings)).failures).toEqual([]);
  expect([read('a.jsonl'), kept()]).toEqual([lines(1, 2, 3, 4, 5, 6), []]);
});
