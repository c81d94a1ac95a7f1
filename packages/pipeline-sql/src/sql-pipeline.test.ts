import { join } from 'node:path';
import { defineItem, field } from '@dragline/core';
import { describeWith, readJsonLines, runSpider, tempDir } from '@dragline/testing';
import { startPostgres } from '@dragline/testing/postgres-server';
import { runSql } from '@dragline/testing/sql-client';
import fc from 'fast-check';
import { sqlPipeline, tableItem } from './index.js';

let url: string;

async function store(items, settings = {}) {
  const file = join(tempDir({ rejected: '' }), 'rejected');
  const all = { SQL_URL: url, SQL_REJECTED_FILE: file, ...settings };
  const result = await runSpider({ start: () => items }, { plugins: [sqlPipeline()], settings: all });
  return { ...result, rejected: readJsonLines(file), codes: result.failures.map((error) => error.code) };
}

const query = (text) => runSql(url, text);
const rows = (table = 'items') => query(`select * from ${table} order by 1`);
const when = new Date('2024-02-29T12:34:56.789Z');

function testAnyDatabase() {
  test('a gone item marks its row, and makes none', async () => {
    await query('create table items (sku text primary key, title text not null)');
    const items = [
      { sku: 'a', title: 'Lamp', _change: 'new' },
      { sku: 'a', _change: 'gone' },
      { sku: 'removed by hand', _change: 'gone' },
    ];
    expect((await store(items, { SQL_KEY: 'sku' })).codes).toEqual([]);
    expect(await rows()).toEqual([{ sku: 'a', title: 'Lamp', _change: 'gone' }]);
  });

  test('adds columns as they come, in one run and the next', async () => {
    const { items, stats, codes } = await store(
      [
        { a: 1, never: null },
        { a: 2.5, b: 'late' },
      ],
      { SQL_BATCH_SIZE: 1 },
    );
    expect([items.length, stats['sql/stored_count'], codes]).toEqual([2, 2, []]);
    await store([{ c: 'next', a: 3 }]);
    expect(await rows()).toEqual([
      { a: 1, b: null, c: null },
      { a: 2.5, b: 'late', c: null },
      { a: 3, b: null, c: 'next' },
    ]);
  });

  test.each([1, 500])('a key updates just the fields that the later item has, in batches of %i', async (size) => {
    const settings = { SQL_KEY: 'shop,id', SQL_BATCH_SIZE: size };
    const [x, y] = [
      { shop: 'x', id: 1 },
      { shop: 'y', id: 1 },
    ];
    await store([{ ...x, a: 'old', b: 'kept' }, { ...y, a: 'y' }, { ...x, a: 'mid' }, x], settings);
    const { rejected } = await store(
      [
        { ...x, a: 'new' },
        { ...y, a: null },
        { shop: 'z', a: 'keyless' },
      ],
      settings,
    );
    expect(await rows()).toEqual([
      { ...x, a: 'new', b: 'kept' },
      { ...y, a: null, b: null },
    ]);
    const reason = 'it has no value for the key "id"';
    expect(rejected).toEqual([{ version: 1, table: 'items', reason, item: { shop: 'z', a: 'keyless' } }]);
  });

  test.each([1, 500])('an item with only some fields updates a row that needs more, in batches of %i', async (size) => {
    await query(`create table items (id integer primary key, title text not null, price numeric, old numeric,
      code varchar(3), check (title is not null or old is not null))`);
    await query(`insert into items values (1, 'One', 1, 1, 'a'), (2, 'Two', 2, 2, 'b'), (3, 'Three', 3, 3, 'c')`);
    const items = [
      { id: 1, price: 9.5 },
      { id: 2 },
      { id: 4, price: 4 },
      { id: 5, title: 'Five' },
      { id: '3', price: 6 },
      { id: '3 ', price: 7 },
      { id: 5, code: 'new' },
      { id: 2, title: null },
    ];
    const { rejected, stats } = await store(items, { SQL_KEY: 'id', SQL_BATCH_SIZE: size });
    expect((await rows()).map(Object.values)).toEqual([
      [1, 'One', 9.5, 1, 'a'],
      [2, 'Two', 2, 2, 'b'],
      [3, 'Three', 7, 3, 'c'],
      [5, 'Five', null, null, 'new'],
    ]);
    expect([rejected.map(({ item }) => item), stats['sql/stored_count']]).toEqual([[items[2], items[7]], 6]);
  });

  test('such updates keep the type of every value', async () => {
    const whole = {
      id: 'a',
      at: when,
      on: true,
      tags: ['x'],
      bytes: Buffer.from('x'),
      big: 2n ** 60n + 1n,
      text: '007',
    };
    await store([whole], { SQL_KEY: 'id' });
    const [expected] = await rows();
    await query('delete from items');
    await query(`alter table items add column title text check (title is not null)`);
    await query(`insert into items (id, title) values ('a', 'kept')`);
    expect((await store([whole], { SQL_KEY: 'id' })).codes).toEqual([]);
    expect(await rows()).toEqual([{ ...expected, title: 'kept' }]);
  });

  test('a key that is declared later gets its index, unless rows share it', async () => {
    await store([
      { id: 1, n: 1 },
      { id: 2, n: 1 },
    ]);
    await expect(store([], { SQL_KEY: 'n' })).rejects.toThrow('The key (n) is not unique in the table items');
    await expect(store([], { SQL_KEY: 'id', SQL_ADD_COLUMNS: false })).rejects.toThrow('Give it a unique index');
    await store([{ id: 1, n: 9 }], { SQL_KEY: 'id' });
    expect(await rows()).toEqual([
      { id: 1, n: 9 },
      { id: 2, n: 1 },
    ]);
  });

  test('any name and any text stay a name and a text', async () => {
    const awkward = ['a"b', "a'b", 'a.b', 'a as b', 'x"); drop table items; --', '?', '$1', 'select', '__proto__', '*'];
    const names = fc
      .sample(fc.string({ unit: 'binary', minLength: 1, maxLength: 12 }), 30)
      .map((name, at) => name + at);
    const texts = [...awkward, '\\', '007', ...fc.sample(fc.string({ unit: 'binary' }), 30)];
    const clean = (text) => text.replaceAll('\0', '');
    const item = Object.fromEntries([...awkward, ...names].map((name, at) => [clean(name), clean(texts[at])]));
    expect((await store([item, item], { SQL_KEY: ['a"b', 'a.b'] })).codes).toEqual([]);
    expect((await rows()).map(Object.entries)).toEqual([Object.entries(item)]);
  });

  test('maps the names and text that a database cannot hold', async () => {
    const long = 'é'.repeat(40);
    const item = { xmin: 1, '': 2, 'n\0': 'a\0b', [`${long}1`]: 3, [`${long}2`]: 4, Colour: 'red' };
    const { log, rejected } = await store([item, { xmin: 2, colour: 'blue' }, { Size: 1, size: 2 }]);
    const [first, second] = await rows();
    expect(Object.entries(first).slice(0, 6)).toEqual([
      ['xmin_', 1],
      ['_', 2],
      ['n\ufffd', 'a\ufffdb'],
      [expect.stringMatching(/^é{27}_\w{8}$/), 3],
      [expect.stringMatching(/^é{27}_\w{8}$/), 4],
      ['Colour', 'red'],
    ]);
    expect(second.Colour).toBe('blue');
    expect(log).toContain('holds a NUL');
    expect(rejected).toMatchObject([
      { reason: expect.stringContaining('share the column'), item: { Size: 1, size: 2 } },
    ]);
  });

  test('refuses an item past the limit on columns, and splits a statement with too many values', async () => {
    const wide = (count) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`c${at}`, 1]));
    const { rejected, codes } = await store([wide(1001), ...Array(400).fill(wide(200)), {}]);
    expect(await query('select count(*) as n from items')).toEqual([{ n: 400 }]);
    expect(rejected.map(({ reason }) => reason)).toEqual([
      '"c200" would be a column past the limit of 1000',
      'it has no value to store',
    ]);
    expect(codes).toEqual(['SQL_ITEMS_REJECTED']);
  });

  test('makes a column text if it is told to, or if its first values differ, and alters no code', async () => {
    const settings = { SQL_COLUMN_TYPES: { zip: 'text' } };
    await store(
      [
        { id: 1, zip: 123, mixed: 5 },
        { id: 2, mixed: true },
      ],
      settings,
    );
    const { rejected } = await store([{ id: '3.50', zip: '007', mixed: [when] }, { id: '004' }]);
    expect(await rows()).toEqual([
      { id: 1, zip: '123', mixed: '5' },
      { id: 2, zip: null, mixed: 'true' },
      { id: 3.5, zip: '007', mixed: `["${when.toISOString()}"]` },
    ]);
    expect(rejected).toMatchObject([{ reason: expect.stringContaining('"004" would lose'), item: { id: '004' } }]);
  });

  test('items from an existing table fill it, and a row that it refuses costs no other', async () => {
    await query(`create table people (name text unique, age integer check (age >= 0), city text default 'Oslo')`);
    const base = await tableItem(url, 'people', { key: ['name'] });
    expect(Object.keys(base.fields)).toEqual(['name', 'age', 'city']);
    const Person = base.extend({
      name: field({ serializer: (name) => name.toUpperCase() }),
      nick: field(),
      callback: field({ sql: false }),
    });
    const people = [1, 2, -3, 4, 5].map((age) => new Person({ name: `p${age}`, age, nick: 'n', callback() {} }));
    const { rejected, log, items } = await store([...people, new Person({ name: 'p1', age: 9 })]);
    expect(await rows('people')).toEqual(
      [1, 2, 4, 5].map((n) => ({ name: `P${n}`, age: n === 1 ? 9 : n, city: 'Oslo' })),
    );
    expect(rejected).toMatchObject([{ table: 'people', reason: expect.stringMatching(/check/i), item: { age: -3 } }]);
    expect(log.match(/The field .* is left out/g)).toEqual(['The field "nick" is left out']);
    expect(items).toHaveLength(6);
    await expect(tableItem(url, 'absent')).rejects.toThrow('There is no table absent');
  });

  test('a class may name its own table, and rows that refer to others follow them', async () => {
    await query(
      'create table authors (id integer primary key); create table books (author integer references authors)',
    );
    class Author extends defineItem({ id: field() }) {
      static sql = { table: 'authors', key: ['id'] };
    }
    const book = (author) => ({ author });
    const items = [book(null), new Author({ id: 1 }), book(1), new Author({ id: 1 })];
    expect((await store(items, { SQL_TABLE: 'books' })).codes).toEqual([]);
    expect(await query('select count(author) as n from books')).toEqual([{ n: 1 }]);
    expect(await rows('authors')).toEqual([{ id: 1 }]);
  });

  test('two crawls can make and widen one table at once', async () => {
    const items = (from) => Array.from({ length: 10 }, (_, at) => ({ id: from + at, [`c${at}`]: at }));
    const crawls = await Promise.all([0, 10].map((from) => store(items(from), { SQL_KEY: 'id', SQL_BATCH_SIZE: 1 })));
    expect(crawls.flatMap(({ codes }) => codes)).toEqual([]);
    expect(await rows()).toHaveLength(20);
  });
}

const typed = { n: 2n ** 62n + 1n, ok: true, when, data: Buffer.from([0, 255]), doc: { at: [when, '\0', '\\u0000'] } };
const doc = { at: [when.toISOString(), '\ufffd', '\\u0000'] };
const SELECT_TYPED = 'select cast(n as text) as n, ok, "when", data, doc from items';

describeWith(['python3-scrapy'], 'SQLite', () => {
  beforeEach(() => {
    url = `sqlite:${join(tempDir(), 'items.db')}`;
  });
  testAnyDatabase();

  test('stores each kind of value, and whatever else it can keep as it is', async () => {
    const later = [{ n: 'n/a', doc: '5' }, { n: 2n ** 64n }, { n: '0.12345678901234567' }];
    const { rejected } = await store([typed, ...later], { SQL_BATCH_SIZE: 1 });
    const [first, second] = await query(SELECT_TYPED);
    expect({ ...first, doc: JSON.parse(first.doc) }).toEqual({
      n: '4611686018427387905',
      ok: 1,
      when: when.toISOString(),
      data: '\\x00ff',
      doc,
    });
    expect(second).toMatchObject({ n: 'n/a', doc: '"5"' });
    expect(rejected.map(({ reason }) => reason)).toEqual(Array(2).fill(expect.stringContaining('would be rounded')));
  });

  test('an item that cannot be read fails the crawl, as does a table that may not be made', async () => {
    class Misspelt extends defineItem({}) {
      static sql = { tabel: 'x' };
    }
    const { codes, log } = await store([{ a: 1 }, { a: Promise.resolve() }, new Misspelt()]);
    expect(codes).toEqual(['SQL_ITEMS_LOST']);
    expect(log).toMatch(/an await is missing.*unknown key "tabel"/s);

    const strict = await store([{ a: 1 }], { SQL_TABLE: 'absent', SQL_ADD_COLUMNS: false });
    expect(strict.rejected).toMatchObject([{ reason: expect.stringContaining('There is no table absent') }]);
  });
});

describeWith(['postgresql'], 'PostgreSQL', () => {
  let server;
  beforeAll(async () => {
    server = await startPostgres();
  });
  beforeEach(async () => {
    url = await server.createDatabase();
  });
  testAnyDatabase();

  test('stores each kind of value, and rejects one that its column cannot take', async () => {
    const { rejected } = await store([typed, { n: 'n/a' }], { SQL_BATCH_SIZE: 1 });
    expect(await query(SELECT_TYPED)).toEqual([
      { n: '4611686018427387905', ok: true, when: '2024-02-29T12:34:56.789+00:00', data: '\\x00ff', doc },
    ]);
    expect(rejected).toMatchObject([{ reason: 'invalid input syntax for type numeric: "n/a"', item: { n: 'n/a' } }]);
  });

  test('fills a table in another schema, with its serial, arrays and other types', async () => {
    await query('create schema shop; create table shop."Books" (id serial, tags text[], day date, code varchar(2))');
    const { rejected } = await store([{ tags: ['a,b', '"'], day: when }, { code: 'abc' }], { SQL_TABLE: 'shop.Books' });
    expect(await rows('shop."Books"')).toEqual([
      { id: expect.any(Number), tags: ['a,b', '"'], day: '2024-02-29', code: null },
    ]);
    expect(rejected).toMatchObject([{ reason: expect.stringContaining('too long') }]);
  });
});
