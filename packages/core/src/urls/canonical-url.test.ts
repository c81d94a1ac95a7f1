import { describeWith, runPython } from '@dragline/testing';
import fc from 'fast-check';
import { canonicalizeUrl } from './canonical-url.js';

const text = (...parts) => fc.array(fc.constantFrom(...parts), { maxLength: 6 }).map((picked) => picked.join(''));
const COMMON = [
  'a',
  'B',
  '1',
  '-',
  '~',
  ' ',
  '+',
  'é',
  '%41',
  '%7e',
  '%20',
  '%c3%a9',
  '%93',
  '%2F',
  '%3f',
  '%26',
  ':',
  ',',
  '=',
];
const urls = fc
  .tuple(text(...COMMON, '/'), text(...COMMON, '&', '&', '/'), fc.constantFrom('', '#top'))
  .map(([path, query, fragment]) => new URL(`http://example.com/${path}?${query}${fragment}`).href);

test.each([
  ['http://a/p?b=2&a=1&a=0#x', 'http://a/p?a=0&a=1&b=2'],
  ['http://a/%7euser/a%2fb?', 'http://a/~user/a%2Fb'],
  ['http://a/?q=%93%8c&flag', 'http://a/?flag=&q=%93%8C'],
  ['http://a/100%?q=100%', 'http://a/100%?q=100%25'],
  ['data:text/plain,b?z&a', 'data:text/plain,b?z&a'],
])('%s becomes %s', (url, canonical) => {
  expect(canonicalizeUrl(url)).toBe(canonical);
});

test('can keep the fragment', () => {
  expect(canonicalizeUrl('http://a/?b&a#top', { keepFragments: true })).toBe('http://a/?a=&b=#top');
});

test('changes nothing the second time', () => {
  fc.assert(fc.property(urls, (url) => canonicalizeUrl(canonicalizeUrl(url)) === canonicalizeUrl(url)));
});

describeWith(['python3-scrapy'], 'beside Scrapy', () => {
  test('gives the same URLs', async () => {
    const samples = fc.sample(urls, 1000);
    const script =
      'import json, sys, w3lib.url as u; print(json.dumps([u.canonicalize_url(x) for x in json.load(sys.stdin)]))';
    expect(samples.map((url) => canonicalizeUrl(url))).toEqual(await runPython(script, samples));
  });
});
