import { statSync } from 'node:fs';
import { Spider, type SpiderClass } from '@dragline/core';
import { UsageError } from '../usage-error.js';
import { loadModule } from './load-module.js';

const isSpiderClass = (value: unknown): value is SpiderClass =>
  typeof value === 'function' && value.prototype instanceof Spider;

/** The spider classes among a module's exports. */
export const spidersIn = (exports: object): SpiderClass[] => [...new Set(Object.values(exports))].filter(isSpiderClass);

/** The spider that a file exports: its default export, or else its only one. */
export async function loadSpider(path: string, home: string): Promise<SpiderClass> {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) throw new UsageError(`There is no file ${path}.`);
  if (!/\.m?[jt]s$/.test(path)) throw new UsageError(`${path} is not a .ts, .js or .mjs file.`);

  const exports = await loadModule(path, home);
  if (isSpiderClass(exports.default)) return exports.default;

  const spiders = spidersIn(exports);
  if (spiders.length === 1) return spiders[0];
  const found = spiders.length === 0 ? 'no class that extends Spider' : `${spiders.length} spiders`;
  throw new UsageError(`${path} exports ${found}. Make the one to run its default export.`);
}
