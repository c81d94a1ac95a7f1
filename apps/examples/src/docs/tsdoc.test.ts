import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { start } from '@dragline/testing';
import { ROOT } from './pages.js';
import { linkedFolder, STATED_RESULT, toRunnable } from './runnable.js';
import { allExamples } from './tsdoc.js';

// blocks.test.ts checks the types of these examples.
test('the results that examples in TSDoc state are right', async () => {
  const examples = new Set(allExamples().flatMap(({ code }) => (code.match(STATED_RESULT) ? code : [])));
  const program = [
    "import * as dragline from 'dragline';",
    'Object.assign(globalThis, dragline);',
    ...[...examples].map((code) => `{\n${code}\n}`),
  ].join('\n');
  const cwd = linkedFolder({ 'main.js': toRunnable(program, 'http://127.0.0.1:1') });
  expect(await start(process.execPath, ['main.js'], { cwd }).exited).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^\d+ stated results hold/),
    stderr: '',
  });
});

/** The TSDoc of each function and constant in a package's built declarations, by name. */
function builtComments(folder) {
  const dist = join(ROOT, 'packages', folder, 'dist');
  const files = readdirSync(dist, { recursive: true }).filter((file) => file.endsWith('.d.ts'));
  const text = files.map((file) => readFileSync(join(dist, file), 'utf8')).join('\n');
  const declarations = text.matchAll(/^(\/\*\*(?:(?!\*\/).)*\*\/\n)?export declare (?:function|const) (\w+)/gms);
  return new Map([...declarations].map(([, comment, name]) => [name, comment]));
}

// An editor shows the wrapper's own comment where it is imported, so each needs a copy.
test("the umbrella's wrappers have the TSDoc of the functions that they wrap", () => {
  const originals = new Map([...builtComments('extract'), ...builtComments('cli')]);
  const wrappers = [...builtComments('dragline')].filter(([name]) => originals.has(name));
  expect(wrappers.map(([name]) => name)).toEqual(expect.arrayContaining(['parsePrice', 'runCallback']));
  for (const [name, comment] of wrappers) expect([name, comment]).toEqual([name, originals.get(name)]);
});
