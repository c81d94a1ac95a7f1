import { runCli, tempDir } from '@dragline/testing';

const spider = (imports, name) => `import { Spider } from 'dragline';
${imports}
export default class extends Spider {
  *start() { yield { name: ${name} }; }
}`;
const utf16 = (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le');

async function run(files) {
  const args = ['runspider', Object.keys(files)[0], '-O', '-:jsonl'];
  const { stdout, stderr } = await runCli(args, { cwd: tempDir(files) });
  return { item: stdout ? JSON.parse(stdout) : stderr, stderr };
}

test.each([
  ['with a byte order mark', { 's.ts': `\uFEFF${spider('', "'Café'")}` }],
  ['in UTF-16', { 's.js': utf16(spider('', "'Café'")) }],
  [
    'in UTF-16, with what it imports',
    {
      's.mjs': utf16(spider("import a from './a.ts'; import b from './b.cjs'; import c from './c.mjs';", 'a + b + c')),
      'a.ts': utf16("export default 'C';"),
      'b.cjs': utf16("module.exports = 'af';"),
      'c.mjs': utf16("export default 'é';"),
    },
  ],
])('a spider runs when saved %s', async (_, files) => {
  expect((await run(files)).item).toEqual({ name: 'Café' });
});

test('a spider in a code page keeps its letters, with a warning', async () => {
  const { item, stderr } = await run({ 's.ts': Buffer.from(spider('', "'Café'"), 'latin1') });
  expect(item).toEqual({ name: 'Café' });
  expect(stderr).toMatch(/s\.ts: Bytes that are not UTF-8 .* Save the file as UTF-8/);
});
