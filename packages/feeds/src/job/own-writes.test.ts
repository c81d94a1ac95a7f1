import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { tempDir } from '@dragline/testing';
import { saveForeignLines } from './own-writes.js';

/** It notes the write of the second line. */
const NOTE = fileURLToPath(new URL('../../samples/own-write-v1', import.meta.url));

test.each([
  ['{"n": 1}\n{"n": 2}\n', []],
  ['{"n": 1}\n{"n": 2}\nother\n', ['other\n']],
  ['{"n": 1}\n', []],
  ['{"n": 1}\nwritten in its place\n', ['written in its place\n']],
])("a note in format 1 tells which lines of %j are not the job's", async (text, foreign) => {
  const dir = tempDir({ 'a.jl': text });
  await saveForeignLines({ logger: { warning() {} } }, join(dir, 'a.jl'), 0, NOTE);
  const aside = readdirSync(dir).filter((name) => name !== 'a.jl');
  expect(aside.map((name) => readFileSync(join(dir, name), 'utf8'))).toEqual(foreign);
});
