import { execFileSync } from 'node:child_process';
import { linkSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { tempDir } from '@dragline/testing';
import { Header } from 'tar';
import { packProject } from './pack.js';
import { unpackProject } from './unpack.js';

function headerOf(entry) {
  const header = new Header({ type: 'File', size: 0, ...entry });
  header.encode();
  return header.block;
}

const archiveOf = (...entries) => gzipSync(Buffer.concat([...entries.map(headerOf), Buffer.alloc(1024)]));

test('a project arrives whole, without its dependencies and hidden files', async () => {
  const long = `${'long/'.repeat(30)}é.ts`;
  const root = tempDir({ 'a.ts': 'A', '@b.ts': '', [long]: 'L', '.env': 'secret', 'node_modules/x/x.js': '' });
  symlinkSync('a.ts', join(root, 'soft.ts'));
  linkSync(join(root, 'a.ts'), join(root, 'hard.ts'));
  const { archive, files } = await packProject(root);
  expect(files).toEqual(['@b.ts', 'a.ts', 'hard.ts', long, 'soft.ts']);

  const folder = tempDir();
  await unpackProject(archive, folder);
  expect(files.map((file) => readFileSync(join(folder, file), 'utf8'))).toEqual(['', 'A', 'A', 'L', 'A']);
});

test('what Git ignores stays at home', async () => {
  const root = tempDir({ 'a.ts': '', 'out.csv': '', '.gitignore': '*.csv' });
  execFileSync('git', ['init', '--quiet'], { cwd: root, stdio: 'ignore' });
  expect((await packProject(root)).files).toEqual(['a.ts']);
});

test.each([
  ['a path upwards', () => archiveOf({ path: 'ok' }, { path: 'a/../../out' }), /not a plain path/],
  ['an absolute path', (outer) => archiveOf({ path: join(outer, 'out') }), /not a plain path/],
  ['a symbolic link', () => archiveOf({ path: 'up', type: 'SymbolicLink', linkpath: '..' }), /is a SymbolicLink/],
  ['a hard link', () => archiveOf({ path: 'twin', type: 'Link', linkpath: '../out' }), /is a Link/],
  ['a huge file', () => archiveOf({ path: 'big', size: 2 ** 30 }), /more than 256 MiB/],
  ['a flood of zeros', () => Buffer.concat(Array(300).fill(gzipSync(Buffer.alloc(2 ** 20)))), /more than 256 MiB/],
  ['a flood of files', () => gzipSync(Buffer.alloc(20_001 * 512, headerOf({ path: 'a' }))), /more than 20000 entries/],
  ['a file cut short', () => archiveOf({ path: 'cut', size: 5000 }), /damaged/],
  ['no tar file', () => gzipSync('text'.repeat(500)), /damaged/],
  ['a Python egg', () => Buffer.from('PK\x03\x04'), /A Python egg cannot be run/],
])('an archive with %s is refused, and nothing is written', async (_name, make, message) => {
  const outer = tempDir();
  await expect(unpackProject(make(outer), join(outer, 'code'))).rejects.toThrow(message);
  expect(readdirSync(outer)).toEqual([]);
});
