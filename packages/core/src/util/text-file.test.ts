import { join } from 'node:path';
import { tempDir } from '@dragline/testing';
import { readLines } from './text-file.js';

async function linesOf(content) {
  const lines = [];
  for await (const line of readLines(join(tempDir({ 'seeds.txt': content }), 'seeds.txt'))) lines.push(line);
  return lines;
}

test.each([
  ['plain', 'a\n\né\n'],
  ['with a byte order mark and no last line end', '\uFEFFa\r\n\r\né'],
  ['with CR', 'a\r\ré\r'],
  ['in UTF-16', Buffer.from('\uFEFFa\r\n\r\né\r\n', 'utf16le')],
])('a file reads the same %s', async (_, content) => {
  expect(await linesOf(content)).toEqual(['a', '', 'é']);
});

test('a line end or a character may span two reads', async () => {
  const long = 'x'.repeat(64 * 1024 - 1);
  expect(await linesOf(`${long}\r\nb`)).toEqual([long, 'b']);
  expect(await linesOf(`${long}é\nb`)).toEqual([`${long}é`, 'b']);
  expect(await linesOf('')).toEqual([]);
});
