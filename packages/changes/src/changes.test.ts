import { readdirSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { CloseSpider, DropItem, defineItem, field, Request } from '@dragline/core';
import { ftpSettings } from '@dragline/download-handlers-ftp/settings';
import { extensions } from '@dragline/extensions';
import { feeds } from '@dragline/feeds';
import { gate, onCleanup, readJsonLines } from '@dragline/testing';
import { recrawls } from '@dragline/testing/recrawls';
import { changes } from './index.js';
import { Table } from './state/table.js';

const shop = (shared?) => recrawls([{ name: 'ftp', settings: ftpSettings }, extensions(), feeds(), changes()], shared);
const [a, b, c, d] = [...'abcd'].map((sku) => ({ sku, price: 1 }));
const dearer = (item) => ({ ...item, price: 2 });
const broken = () => {
  throw new Error('broken');
};
const pipeline = (order, hooks) => ({
  ITEM_PIPELINES: {
    own: {
      order,
      use: class {
        constructor() {
          Object.assign(this, hooks);
        }
      },
    },
  },
});

describe('comparing', () => {
  test('exports what is new, changed or gone, once', async () => {
    const { night } = shop();
    expect((await night([a, b, c])).changes).toEqual(['new a', 'new b', 'new c']);
    const { items, report, log, stats } = await night([{ price: 1, sku: 'a' }, dearer(b), d]);
    expect(items).toEqual([
      { sku: 'b', price: 2, _change: 'changed' },
      { sku: 'd', price: 1, _change: 'new' },
      { sku: 'c', _change: 'gone' },
    ]);
    expect(report).toMatchObject({ complete: true, items: { exported: 3, unchanged: 1 } });
    expect([report.fields, stats.item_scraped_count]).toEqual([{ sku: 1, price: 1 }, 3]);
    expect(log).toContain('Changes: 1 new, 1 changed, 1 gone, 1 unchanged.');

    const quiet = await night([a, dearer(b), d], { settings: { CHECKS: { min_items: 3, fields: { price: 1 } } } });
    expect([quiet.changes, quiet.codes]).toEqual([[], []]);
    expect(quiet.log).toContain('No items. Nothing is new or changed among the 3 items scraped.');
    expect((await night([a, dearer(b), c, d])).changes).toEqual(['new c']);
  });

  test('compares after the pipelines, and not the ignored fields', async () => {
    let views = 0;
    const processItem = ({ noise, ...item }) => ({ ...item, at: views++, offers: [{ views, price: item.price }] });
    const { night } = shop(() => ({ ...pipeline(1000, { processItem }), CHANGES_IGNORE_FIELDS: 'at,offers.views' }));
    await night([{ ...a, noise: 1 }, b]);
    expect((await night([{ ...a, noise: 2 }, dearer(b)])).items).toEqual([
      { sku: 'b', price: 2, at: 3, offers: [{ views: 4, price: 2 }], _change: 'changed' },
    ]);
  });

  test('takes keys of several fields, of any length and type', async () => {
    const { night } = shop(() => ({ CHANGES_KEY: 'sku,day' }));
    const keys = [
      { sku: 'é'.repeat(5000), day: new Date(0) },
      { sku: '\0\ud800', day: 0 },
      { sku: 'a,b', day: 'c' },
      { sku: 'a', day: 'b,c' },
    ];
    const first = await night([...keys, { sku: 7, day: 1 }]);
    const { items } = await night([{ sku: '7', day: 1 }], { settings: { CHANGES_KEY: 'day,sku' } });
    expect(items[0]).toEqual({ sku: '7', day: 1, _change: 'changed' });
    expect(new Set(items.slice(1))).toEqual(
      new Set(first.items.slice(0, 4).map((key) => ({ ...key, _change: 'gone' }))),
    );
  });

  test('keeps the class of an item, and of a gone one, and leaves the original alone', async () => {
    class Product extends defineItem({ sku: field({ serializer: (sku) => `#${sku}` }), price: field() }) {}
    class Secret {
      #sku;
      constructor(sku) {
        this.#sku = sku;
      }
      toJSON() {
        return { sku: this.#sku };
      }
    }
    const { night } = shop((dir) => ({
      FEEDS: { [join(dir, 'changes.jsonl')]: { overwrite: true, item_classes: [Product, Secret] } },
    }));
    const [product, secret] = [new Product(a), new Secret('c')];
    const first = await night([product, new Product(b), secret, new Secret('d')]);
    expect(first.changes).toEqual(['new #a', 'new #b', 'new c', 'new d']);
    expect({ ...product }).toEqual(a);
    expect((await night([product, secret])).changes).toEqual(['gone #b', 'gone d']);
  });

  test('reports a key that comes twice with different data, and exports a repeat once', async () => {
    const { changes, log, report } = await shop().night([a, a, dearer(a)]);
    expect([changes, report.items.dropped]).toEqual([['new a'], 1]);
    expect(log).toContain('The key {"sku":"a"} came twice with different data');
    expect(log).toContain('1 item dropped for having the key of another');
  });

  test.each([[{}], [{ sku: ' ' }], [{ sku: null }], [{ sku: Number.NaN }]])('fails the item %p', async (keyless) => {
    const { night } = shop();
    await night([a, b, c]);
    const { changes, log, report } = await night([a, b, keyless]);
    expect([changes, report.items.failed]).toEqual([[], 1]);
    expect(log).toContain('The item has no sku, which CHANGES_KEY names.');
  });

  test('streams the changes, and repeats those that a loop left untaken', async () => {
    const { night, begin } = shop();
    await night([a, b, c]);
    for await (const item of begin([a]).crawler.items()) {
      expect(item).toEqual({ sku: 'b', _change: 'gone' });
      break;
    }
    expect((await night([a])).changes).toEqual(['gone b', 'gone c']);
  });
});

describe('a run that does not count leaves its changes to the next', () => {
  class Refusing {
    store = broken;
  }
  const stop = () => {
    throw new CloseSpider('enough');
  };
  test.each([
    ['fails a check', [], { CHECKS: { min_items: 9 } }],
    ['is cut off', [stop], {}],
    ['cannot deliver', [], { FEEDS: { 'no:x.json': {} }, FEED_STORAGES: { no: Refusing }, FEED_RETRY_TIMES: 0 }],
    ['cannot close a pipeline', [], pipeline(1, { closeSpider: broken })],
  ])('one that %s', async (_, more, settings) => {
    const { night } = shop();
    await night([a, b, c]);
    const bad = await night([dearer(a), b, d, ...more], { settings });
    expect(bad.log).toContain('The state was not updated');
    expect((await night([dearer(a), b, d])).changes).toEqual(['changed a', 'new d', 'gone c']);
  });

  test('close conditions count the unchanged items too', async () => {
    const { night } = shop();
    await night([a, b, c, d]);
    const trial = await night([a, b, c, dearer(d)], { settings: { CLOSESPIDER_ITEMCOUNT: 2 } });
    expect(trial.reason).toBe('closespider_itemcount');
    const whole = await night([a, b, c, dearer(d)], { settings: { CLOSESPIDER_PAGECOUNT_NO_ITEM: 2 } });
    expect([whole.reason, whole.changes]).toEqual(['finished', ['changed d']]);
  });

  test('a change that a later pipeline fails on is not remembered, and one that it drops is', async () => {
    const { night } = shop();
    const processItem = (item) => {
      if (item.sku === 'b') throw new DropItem();
      return item.sku === 'a' ? broken() : item;
    };
    await night([a, b, c], { settings: pipeline(2000, { processItem }) });
    expect((await night([a, b, c])).changes).toEqual(['new a']);
  });

  test.each([false, true])('what it sent is corrected, with CHANGES_EXPORT_CORRECTIONS=%p', async (isExported) => {
    const stored = [];
    const processItem = (item) => stored.push(`${item._change} ${item.sku}`) && item;
    const { night } = shop(() => ({ ...pipeline(2000, { processItem }), CHANGES_EXPORT_CORRECTIONS: isExported }));
    await night([a, b]);
    await night([dearer(a), b, c], { settings: { CHECKS: { min_items: 9 } } });
    expect((await night([a, b])).changes).toEqual(isExported ? ['changed a', 'gone c'] : []);
    await night([a, b]);
    expect(stored).toEqual(['new a', 'new b', 'changed a', 'new c', 'changed a', 'gone c']);
  });
});

describe('nothing is called gone', () => {
  const handled = { start: () => [dearer(a), b, new Request('none://x', { errback: () => {} })] };
  test.each([
    ['a request failed', [dearer(a), b, broken], {}, 'the crawl is not complete'],
    ['an errback took a failure', [], { spider: handled }, '1 request failed, and went to an errback'],
    ['the arguments differ', [dearer(a), b], { args: { shelf: 'hats' } }, 'the run that last saw them had other'],
    ['the depth is limited', [dearer(a), b], { settings: { DEPTH_LIMIT: 1 } }, 'the run that last saw them had other'],
    ['files are skipped', [dearer(a), b], { settings: { FTP_STATE_FILE: 'x' } }, 'FTP_STATE_FILE is set'],
  ])('when %s', async (_, pages, options, reason) => {
    const { night } = shop();
    await night([a, b, c]);
    const { changes, log } = await night(pages, options);
    expect(changes).toEqual(['changed a']);
    expect(log).toContain(`1 item not seen, and kept: ${reason}`);
    expect((await night([dearer(a), b], { args: { _job: 'any' } })).changes).toEqual(['gone c']);
  });

  test('by a run with other arguments, however often it comes', async () => {
    const { night } = shop();
    const [shoes, hats] = [{ args: { shelf: 'shoes' } }, { args: { shelf: 'hats' } }];
    await night([a, b], shoes);
    await night([c, d], hats);
    expect((await night([c], hats)).changes).toEqual(['gone d']);
    expect((await night([a], shoes)).changes).toEqual(['gone b']);
  });

  test('when the crawl gives no items, unless that is accepted', async () => {
    const { night } = shop();
    await night([a]);
    expect((await night([() => {}])).changes).toEqual([]);
    expect((await night([() => {}], { settings: { CHECKS: { max_drop: 1 } } })).changes).toEqual(['gone a']);
  });
});

describe('max_drop', () => {
  const many = (count, priced = count) =>
    Array.from({ length: count }, (_, sku) => ({ sku, price: sku < priced ? 1 : null }));
  const watched = () => shop(() => ({ CHECKS: { max_drop: 0.2 } }));

  test('fails each run that falls too far, until the new level is accepted', async () => {
    const { night } = watched();
    await night(many(10));
    for (const _ of [1, 2]) {
      const { failures, stats } = await night(many(7));
      expect(failures[0].message).toMatch(/7 items, and the last good run 10: a drop of 30%.*"max_drop":1/);
      expect(stats['changes/gone']).toBeUndefined();
    }
    expect((await night(many(8))).changes).toEqual(['gone 8', 'gone 9']);
    expect((await night(many(2), { settings: { CHECKS: { max_drop: 1 } } })).changes).toHaveLength(6);
    expect((await night(many(2))).codes).toEqual([]);
  });

  test('watches every field that is not rare', async () => {
    const { night } = watched();
    await night([...many(30), { sku: 'odd', price: 1, rare: 1 }]);
    const { failures } = await night(many(30, 15));
    expect(failures[0].message).toMatch(/^The field price is in 50% of items, and in the last good run was in 100%/);
    expect(await night(many(30))).toMatchObject({ codes: [], changes: ['gone odd'] });
  });
});

describe('the state', () => {
  test('is private, and keeps the reports of the last 30 runs', async () => {
    const { night, dir } = shop();
    for (let count = 0; count < 31; count++) await night(count < 30 ? [a] : [a, b]);
    const folder = join(dir, 'state/reports');
    const names = readdirSync(folder).sort();
    expect(names).toHaveLength(30);
    expect(JSON.parse(readFileSync(join(folder, names[29]), 'utf8')).items).toMatchObject({
      exported: 1,
      unchanged: 1,
    });
    const modes = ['', 'changes.mdb', `reports/${names[0]}`].map((name) => statSync(join(dir, 'state', name)).mode);
    expect(modes.map((mode) => mode & 0o777)).toEqual([0o700, 0o600, 0o600]);
  });

  test('refuses another key or spider once a run has counted, and is unharmed', async () => {
    const { night } = shop();
    expect((await night([a], { settings: { CHANGES_KEY: 'skus' } })).log).toContain('Did you mean sku?');
    await night([a]);
    await expect(night([a], { settings: { CHANGES_KEY: 'price' } })).rejects.toThrow(/CHANGES_KEY is price, but/);
    await expect(night([a], { spider: { name: 'other' } })).rejects.toThrow(/belongs to the spider "test"/);
    expect((await night([a, b])).changes).toEqual(['new b']);
  });

  test('is refused while in use, and when it is damaged', async () => {
    const { night, dir } = shop();
    const [began, mayEnd] = [gate(), gate()];
    const slowPage = () => {
      began.open();
      return mayEnd.opened.then(() => a);
    };
    const first = night([slowPage]);
    await began.opened;
    await expect(night([a])).rejects.toMatchObject({ code: 'CHANGES_LOCKED' });
    mayEnd.open();
    expect((await first).changes).toEqual(['new a']);
    truncateSync(join(dir, 'state/changes.mdb'), 3 * 4096);
    await expect(night([a])).rejects.toMatchObject({ code: 'CHANGES_DAMAGED' });
  });

  test.each([
    [{ CHANGES_KEY: [] }, /needs CHANGES_KEY/],
    [{ SCHEDULER_URL: 'redis://127.0.0.1' }, /shared crawl/],
    [{ SQL_URL: 'sqlite:x', SQL_KEY: 'url' }, /SQL_KEY has the field url/],
    [{ CHANGES_DIR: null, CHECKS: { max_drop: 0.1 } }, /max_drop needs CHANGES_DIR/],
  ])('%j is refused', (settings, message) => expect(shop().night([], { settings })).rejects.toThrow(message));

  test('gives runs that follow each other at once a file each', async () => {
    const { night, dir } = shop((dir) => ({ FEEDS: { [join(dir, 'out/%(time)s.jsonl')]: { overwrite: true } } }));
    await night([a]);
    await night([a]);
    const names = readdirSync(join(dir, 'out')).sort();
    expect(names.map((name) => readJsonLines(join(dir, 'out', name)).length)).toEqual([1, 0]);
  });
});

test('a run whose state cannot be written fails, and the next exports its changes again', async () => {
  const { night } = shop();
  await night([a, b]);
  const fillDisk = () => {
    const write = jest.spyOn(Table.prototype, 'write').mockImplementationOnce(broken);
    onCleanup(() => write.mockRestore());
    return dearer(b);
  };
  const failed = await night([a, fillDisk]);
  expect(failed.codes).toContain('CHANGES_NOT_WRITTEN');
  expect(failed.stats['changes/saved']).not.toBe(true);
  expect((await night([a, dearer(b)])).changes).toEqual(['changed b']);
});

test('a gone item that a pipeline fails on is exported by the next run', async () => {
  const { night } = shop();
  await night([a, b]);
  const processItem = (item) => (item._change === 'gone' ? broken() : item);
  const failed = await night([a], { settings: pipeline(2000, { processItem }) });
  expect([failed.changes, failed.report.complete]).toEqual([[], false]);
  expect((await night([a])).changes).toEqual(['gone b']);
});
