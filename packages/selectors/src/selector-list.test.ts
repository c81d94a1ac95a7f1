import { inspect } from 'node:util';
import { Selector } from './selector.js';

test("parsel's spellings are errors that give the right one", () => {
  const list = new Selector('<p>a</p>').css('p');
  expect(() => list[0]).toThrow('A selector list has no [0]. Use at(0).');
  expect(() => list[-1]).toThrow('Use at(-1).');
  expect(() => list.getall()).toThrow('A selector list has no getall(). Use getAll().');
  expect(inspect(list)).toContain('<p>a</p>');
});

const page = new Selector('<p id="a">12</p><p>b</p>');

test('a list in a template string is its first result', () => {
  expect(`${page.css('p::text')} and ${page.css('h1::text')}.`).toBe('12 and .');
  expect([Number(page.css('p::text')), Number(page.css('h1::text'))]).toEqual([12, Number.NaN]);
});

test("parsel's keyword arguments, written as an object, give the value meant", () => {
  const none = page.css('h1');
  expect([none.get({ default: 'x' }), none.text({ default: '' }), none.get({ default: null })]).toEqual([
    'x',
    '',
    null,
  ]);
  expect([none.reFirst(/a/, { default: 0 }), page.reFirst(/z/, { replace_entities: false })]).toEqual([0, undefined]);
  expect(page.xpath('//p[@id = $id]/text()', { id: 'a' }).get()).toBe('12');
  expect([none.get({}), none.get({ default: 1, other: 2 })]).toEqual([{}, { default: 1, other: 2 }]);
  expect(() => page.re({ regex: 'a' })).toThrow('A pattern is a string or a regular expression');
});

test('exists, entries and forEach', () => {
  const texts = page.css('p::text');
  expect([texts.exists(), page.css('h1').exists()]).toEqual([true, false]);
  expect(Array.from(texts.entries(), ([index, text]) => `${index}:${text}`)).toEqual(['0:12', '1:b']);
  const seen = [];
  texts.forEach((text, index) => {
    seen.push(`${index}:${text}`);
  });
  expect(seen).toEqual(['0:12', '1:b']);
});
