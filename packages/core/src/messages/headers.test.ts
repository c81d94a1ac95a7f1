import { inspect } from 'node:util';
import { Headers } from './headers.js';

test('names match in any case and keep their spelling', () => {
  const headers = new Headers([
    ['Set-Cookie', 'a=1'],
    ['set-cookie', 'b=2'],
    ['X-Count', 3],
  ]);
  expect([headers.get('SET-COOKIE'), headers.getAll('set-cookie'), headers.get('none')]).toEqual([
    'b=2',
    ['a=1', 'b=2'],
    undefined,
  ]);
  expect([...headers]).toEqual([
    ['Set-Cookie', 'a=1'],
    ['Set-Cookie', 'b=2'],
    ['X-Count', '3'],
  ]);
});

test('null sends nothing and keeps a default out, through a copy and through JSON', () => {
  const original = new Headers({ 'User-Agent': null, Accept: undefined });
  for (const headers of [new Headers(original), new Headers(JSON.parse(JSON.stringify(original)))]) {
    headers.setDefault('user-agent', 'bot');
    headers.setDefault('Accept', '*/*');
    expect([...headers]).toEqual([['Accept', '*/*']]);
  }
});

test('a copy is independent', () => {
  const original = new Headers({ A: '1' });
  new Headers(original).append('A', '2');
  expect(original.getAll('A')).toEqual(['1']);
});

test('credentials do not show when logged', () => {
  expect(inspect(new Headers({ Authorization: 'Bearer abc', Cookie: 'id=abc' }))).not.toContain('abc');
});

test('a header can be read and set by name, as in a dict', () => {
  const headers = new Headers({ 'Content-Type': 'text/html', Old: '1' });
  headers['X-Key'] = 'k';
  headers.Accept = ['a', 'b'];
  headers.Old = undefined;
  expect(new Headers(headers).toJSON()).toEqual({ 'Content-Type': ['text/html'], 'X-Key': ['k'], Accept: ['a', 'b'] });
  expect([headers['content-type'], headers.Missing]).toEqual(['text/html', undefined]);
});

test("a subclass's properties are not headers", () => {
  class Tagged extends Headers {}
  const headers = Object.assign(new Tagged(), { tag: 'mine' });
  expect([headers.tag, [...headers]]).toEqual(['mine', []]);
});
