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
 * those of the data folders, mean the same in every subfolder.
 */
export function resolvePaths(settings: Settings, names: string[], root: string | undefined, home: string): void {
  for (const name of names) {
    const [value, priority] = [settings.get(name), settings.getPriority(name)];
    const resolved = mapStrings(value, (text) => {
      if (!COMPONENT.test(text)) return text;
      installHooks(home);
      return root !== undefined && isInProject(text, root, priority === 'cmdline') ? resolve(root, text) : text;
    });
    if (resolved !== value) settings.set(name, resolved, priority);
  }

  if (root === undefined) return;
  for (const [name, base] of settingsWithTrait(settings, 'relativeTo')) {
    const [folder, priority] = [settings.get(name), settings.getPriority(name)];
    if (typeof folder === 'string' && priority !== 'cmdline') settings.set(name, resolve(root, base, folder), priority);
  }
}

function isInProject(text: string, root: string, wasTyped: boolean): boolean {
  if (!RELATIVE_FILE.test(text)) return false;
  const [path, exportName] = text.split('#');
  if (wasTyped && exists(path)) return false;
  // With no export and no such file, it is some other text that ends in `.js`.
  return exportName !== undefined || exists(resolve(root, path));
}

const exists = (path: string) => [path, `${path}.ts`, path.replace(/js$/, 'ts')].some((other) => existsSync(other));

/** Changes the strings in arrays and plain objects. What holds no changed string is given back as it is. */
function mapStrings(value: unknown, change: (text: string) => string, depth = 0): unknown {
  if (typeof value === 'string') return change(value);
  if (typeof value !== 'object' || value === null || depth === MAX_DEPTH) return value;
  if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) return value;

  const entries = Object.entries(value).map(([key, inner]) => [key, mapStrings(inner, change, depth + 1)] as const);
  if (entries.every(([key, inner]) => Object.is(inner, Reflect.get(value, key)))) return value;
  return Array.isArray(value) ? entries.map(([, inner]) => inner) : Object.fromEntries(entries);
}
