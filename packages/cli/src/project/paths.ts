import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Settings } from '@dragline/core';
import { settingsWithTrait } from '@dragline/core/internal';
import { installHooks } from '../modules/load-module.js';

/** `./file.ts`, `./file#Export` or `package#Export`, but no URL. */
const COMPONENT = /^(?!\w+:\/\/)[^#\n]+(\.[cm]?[jt]s|#[\w$]+)$/;
const RELATIVE_FILE = /^\.\.?\/|\.[cm]?[jt]s(#|$)/;
/** Components lie no deeper than in a list among a feed's options. A setting of the user's own may be circular. */
const MAX_DEPTH = 4;

/**
 * Makes the components that the named settings give by path loadable. In a project, it also makes those paths, and
 * those of stored data, mean the same in every subfolder.
 */
export function resolvePaths(settings: Settings, names: string[], root: string | undefined, home: string): void {
  for (const name of names) resolveComponents(settings, name, root, home);
  if (root !== undefined) resolveDataPaths(settings, root);
}

function resolveComponents(settings: Settings, name: string, root: string | undefined, home: string): void {
  const value = settings.get(name);
  const priority = settings.getPriority(name);
  const resolved = mapStrings(value, (text) => {
    if (!COMPONENT.test(text)) return text;
    installHooks(home);
    return root !== undefined && isInProject(text, root, priority === 'cmdline') ? resolve(root, text) : text;
  });
  if (resolved !== value) settings.set(name, resolved, priority);
}

/** A path from the command line stays relative to the working directory. */
function resolveDataPaths(settings: Settings, root: string): void {
  for (const [name, base] of settingsWithTrait(settings, 'relativeTo')) {
    const path = settings.get(name);
    const priority = settings.getPriority(name);
    if (typeof path === 'string' && priority !== 'cmdline') settings.set(name, resolve(root, base, path), priority);
  }
}

/** Whether a component's path is relative to the project's root. One from a flag may mean the working directory. */
function isInProject(text: string, root: string, isFromFlag: boolean): boolean {
  if (!RELATIVE_FILE.test(text)) return false;
  const [path, exportName] = text.split('#');
  if (isFromFlag && moduleExists(path)) return false;
  // With no export and no such file, it is some other text that ends in `.js`.
  return exportName !== undefined || moduleExists(resolve(root, path));
}

/** `./a` and `./a.js` may both stand for `./a.ts`. */
function moduleExists(path: string): boolean {
  return [path, `${path}.ts`, path.replace(/js$/, 'ts')].some((candidate) => existsSync(candidate));
}

/** Changes the strings in arrays and plain objects. A value with no changed string is returned as it is. */
function mapStrings(value: unknown, change: (text: string) => string, depth = 0): unknown {
  if (typeof value === 'string') return change(value);
  if (typeof value !== 'object' || value === null || depth === MAX_DEPTH) return value;
  if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) return value;

  const entries = Object.entries(value).map(([key, inner]) => [key, mapStrings(inner, change, depth + 1)] as const);
  if (entries.every(([key, inner]) => Object.is(inner, Reflect.get(value, key)))) return value;
  return Array.isArray(value) ? entries.map(([, inner]) => inner) : Object.fromEntries(entries);
}
