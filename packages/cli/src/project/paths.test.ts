import { Settings } from '@dragline/core';
import { tempDir } from '@dragline/testing';
import { resolvePaths } from './paths.js';

// Real hooks would be registered in the process that runs the tests.
jest.mock('../modules/load-module.js', () => ({ installHooks() {} }));

function resolved(value, root, priority = 'project') {
  const settings = new Settings();
  settings.set('MINE', value, priority);
  resolvePaths(settings, ['MINE'], root, import.meta.url);
  return settings.get('MINE');
}

test("paths of components are taken from the project's root, at any depth", () => {
  const root = tempDir({ 'a.ts': '' });
  expect(resolved({ feed: { steps: ['./a.js', 'a.ts#X', './missing#Y'] } }, root)).toEqual({
    feed: { steps: [`${root}/a.js`, `${root}/a.ts#X`, `${root}/missing#Y`] },
  });
});

test('other values are left as they are', () => {
  const value = { texts: ['div#main', 'package#Export', 'jquery.js', 'https://a.example/a.js'], at: new Date() };
  value.self = value;
  expect(resolved(value, tempDir())).toBe(value);
});

test('a path that was typed means the working directory, if the file is there', () => {
  const root = tempDir({ 'jest.config.js': '', 'a.ts': '' });
  expect(resolved(['./jest.config.js#X', './a.ts#X'], root, 'cmdline')).toEqual([
    './jest.config.js#X',
    `${root}/a.ts#X`,
  ]);
});
