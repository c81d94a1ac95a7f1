import { crc32, deflateRawSync, gzipSync } from 'node:zlib';
import { Response } from '@dragline/core';
import { CSVFeedSpider, SitemapSpider } from '@dragline/spiders';
import { runSpider } from '@dragline/testing';
import { memorySite } from '@dragline/testing/memory-site';

const CSV = 'a,b\né,2\n';
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const words = (...numbers) => Uint32Array.from(numbers).buffer;

function zip(files) {
  const [locals, records] = [[], []];
  for (const [name, content] of Object.entries(files)) {
    const [data, packed] = [Buffer.from(content), deflateRawSync(content)];
    const facts = join([20, 0, 0, 0, 8, 0], words(0, crc32(data), packed.length, data.length, name.length));
    records.push(join('PK\x01\x02\x14\0', facts, [0, 0], words(0, 0, join(...locals).length), name));
    locals.push(join('PK\x03\x04', facts, name, packed));
  }
  const [start, directory] = [join(...locals), join(...records)];
  return join(
    start,
    directory,
    'PK\x05\x06',
    words(0, records.length * 0x10001, directory.length, start.length),
    [0, 0],
  );
}

class Rows extends CSVFeedSpider {
  startUrls = ['http://a.test/feed'];
  parseRow = (_, row) => row;
}

function crawl(body, options = {}, spider = Rows) {
  return runSpider(spider, { plugins: [memorySite(({ url }) => new Response(url, { body }))], ...options });
}

test.each([
  ['gzip with text around it', join('\n', gzipSync(CSV), '<!-- cached -->')],
  ['gzip twice', gzipSync(gzipSync(CSV))],
  ['a ZIP archive', zip({ 'prices.csv': CSV })],
  ['a ZIP archive from a Mac', zip({ 'in/': '', 'in/a.csv': CSV, 'in/.DS_Store': '', '__MACOSX/in/._a.csv': 'x' })],
])('a feed is read from %s', async (_, body) => {
  const { items, log } = await crawl(body);
  expect(items).toEqual([{ a: 'é', b: '2' }]);
  expect(log).not.toMatch(/WARNING|ERROR/);
});

test('gzip with no checksum is read with a warning', async () => {
  const { items, log } = await crawl(gzipSync(CSV).subarray(0, -8));
  expect([items.length, log]).toEqual([1, expect.stringContaining('may not be whole')]);
});

const wrongChecksum = zip({ a: CSV });
wrongChecksum[wrongChecksum.indexOf('PK\x01\x02') + 16] ^= 1;

test.each([
  ['cannot be read to its end', gzipSync(CSV).subarray(0, 14)],
  ['its checksum is wrong', join(gzipSync(CSV).subarray(0, -8), words(1, 1))],
  ['a ZIP archive that cannot be read: the checksum', wrongChecksum],
  ['a ZIP archive that cannot be read', zip({ a: CSV }).subarray(0, 50)],
  ['2 files, such as ["a.csv","b.csv"]', zip({ 'a.csv': CSV, 'b.csv': CSV })],
  ['.xlsx workbook', zip({ '[Content_Types].xml': '', 'xl/workbook.xml': '' })],
  ['more than DOWNLOAD_MAXSIZE', zip({ a: 'x'.repeat(5000) })],
  ['more than DOWNLOAD_MAXSIZE', join(gzipSync('x'.repeat(5000)), 'junk')],
  ['an xz file', join([0xfd], '7zXZ\0\0\x04')],
  ['a bzip2 file', join('BZh91AY&SYx')],
  ['a tar archive', gzipSync(join('a.csv'.padEnd(257, '\0'), 'ustar\0'))],
  ['binary data', deflateRawSync(String(Array.from({ length: 400 }, (_, index) => index ** 3)))],
  ['JSON, not CSV', '{"a": 1, "b": 2}\n{"a": 3, "b": 4}\n'],
  ['JSON, not CSV', '[\n  {"a": 1, "b": 2},\n  {"a": 3, "b": 4}\n]'],
  ['HTML or XML, not CSV', '<rss version="2.0">\n<channel/></rss>'],
])('a feed is refused with %j', async (message, body) => {
  const { items, log } = await crawl(body, { settings: { DOWNLOAD_MAXSIZE: 4000 } });
  expect([items, log]).toEqual([[], expect.stringContaining(message)]);
});

test.each(['[id],[name]\n1,a\n', '<TICKER>,<DATE>\nA,1\n', '{id},name\n1,a\n'])('%j is still CSV', async (body) => {
  expect((await crawl(body)).items).toHaveLength(1);
});

class Pages extends SitemapSpider {
  sitemapUrls = ['http://a.test/sitemap.xml.gz'];
  parse = ({ url }) => ({ url });
}

test('text with no URL is not taken for an empty sitemap', async () => {
  expect((await crawl('{"error": "Forbidden"}', {}, Pages)).log).toMatch(/ERROR.*is not a sitemap.*Forbidden/s);
});

test('a sitemap with a comment after its gzip stream is read', async () => {
  const body = join(gzipSync('<urlset><url><loc>http://a.test/1</loc></url></urlset>'), '<!-- cached -->');
  expect((await crawl(body, {}, Pages)).items).toEqual([{ url: 'http://a.test/1' }]);
});

test.each([
  ['latin-1', 'e9', 'é'],
  ['utf-8-sig', 'c3a9', 'é'],
  ['cp932', '955c', '表'],
  ['cp850', '82', 'é'],
])('the encoding may be given as %s', async (encoding, hex, a) => {
  expect((await crawl(join('a\n', Buffer.from(hex, 'hex')), { args: { encoding } })).items).toEqual([{ a }]);
});

test('an unknown encoding keeps the crawl from starting', async () => {
  await expect(crawl(CSV, { args: { encoding: 'klingon' } })).rejects.toThrow('"klingon" is not an encoding');
});

test('UTF-8 under the name of a code page is warned of', async () => {
  expect((await crawl(Buffer.from(CSV), { args: { encoding: 'latin-1' } })).log).toContain('looks like UTF-8');
});
