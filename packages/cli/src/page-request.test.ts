import { join } from 'node:path';
import { tempDir } from '@dragline/testing';
import { guessUrl, metaFromFlags } from './page-request.js';

test.each([
  ['https://a.example/x?y', 'https://a.example/x?y'],
  ['a.example/x.html', 'http://a.example/x.html'],
  ['localhost:8000', 'http://localhost:8000/'],
  ['data:,x', 'data:,x'],
])('%s means %s', (text, url) => {
  expect(guessUrl(text)).toBe(url);
});

test('a path means a file, which must exist', () => {
  const dir = tempDir({ 'a #1.html': '' });
  expect(guessUrl(join(dir, 'a #1.html'))).toBe(`file://${dir}/a%20%231.html`);
  expect(() => guessUrl('./missing.html')).toThrow('There is no file ./missing.html');
});

test('a bare name means the file of that name, but not the folder', () => {
  expect(guessUrl('package.json')).toMatch(/^file:/);
  expect(guessUrl('pnpm-workspace.yaml')).toMatch(/^file:/);
  expect(guessUrl('packages')).toBe('http://packages/');
});

test('what is no URL is refused without its password', () => {
  expect(() => guessUrl('http://me:se/cr#et@a b/')).toThrow(/^(?!.*se\/cr).*is not a URL/);
});

test('only the flags that were given reach the meta', () => {
  expect(metaFromFlags({ redirect: true })).toStrictEqual({});
  expect(metaFromFlags({ redirect: false, browser: true })).toStrictEqual({ dont_redirect: true, browser: true });
});
