import { Module } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as extract from '@dragline/extract';
import { runCli, tempDir } from '@dragline/testing';
import * as dragline from 'dragline';

const built = fileURLToPath(new URL('../../extract/dist/index.js', import.meta.url));

test('the umbrella has every function of the package', () => {
  expect(Object.keys(dragline)).toEqual(expect.arrayContaining(Object.keys(extract)));
});

test('the built package reads a selector from another copy of Dragline, as under a test runner', () => {
  const { toMarkdown } = new Module('').require(built);
  expect(toMarkdown(new dragline.Selector('<h1>Hi</h1>'))).toBe('# Hi');
});

test('the package loads only when a spider calls it', async () => {
  const spider = `
    import { createRequire } from 'node:module';
    import { Spider, toMarkdown } from 'dragline';
    const isLoaded = () => ${JSON.stringify(built)} in createRequire(import.meta.url).cache;
    export default class extends Spider {
      name = 'lazy';
      startUrls = ['data:text/html,<h1>Hi</h1>'];
      parse(response) {
        return { before: isLoaded(), markdown: toMarkdown(response), after: isLoaded() };
      }
    }`;
  const { stdout } = await runCli(['runspider', join(tempDir({ 'lazy.js': spider }), 'lazy.js'), '-o', '-:jsonl']);
  expect(JSON.parse(stdout)).toEqual({ before: false, markdown: '# Hi', after: true });
});
