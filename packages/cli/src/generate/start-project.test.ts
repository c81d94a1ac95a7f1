import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { tempDir } from '@dragline/testing';
import { startProject } from './start-project.js';

// This module has a top-level await, which CommonJS lacks. No test here loads a user's file in this process.
jest.mock('../modules/compile.js', () => ({}));

test('does not ask to install the copy that the folder already has', async () => {
  const folder = tempDir({ 'package.json': '{}', 'node_modules/dragline/package.json': '{}' });
  const home = pathToFileURL(join(folder, 'node_modules/dragline/bin/dragline.js')).href;
  const log = jest.spyOn(console, 'log').mockImplementation(() => {});
  await startProject('shop', folder, {}, { version: '0', home, plugins: async () => [] });
  const printed = log.mock.calls.join('\n');
  log.mockRestore();
  expect(printed).toContain('npx dragline genspider');
  expect(printed).not.toContain('npm install');
});
