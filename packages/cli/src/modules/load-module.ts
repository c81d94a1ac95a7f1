import { realpathSync } from 'node:fs';
import nodeModule, { isBuiltin } from 'node:module';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DraglineError, toError } from '@dragline/core';
import { compile, scan } from './compile.js';
import * as hooks from './hooks.js';
import { findInRunningCopy } from './running-copy.js';

type Exports = Record<string, unknown>;

const inlined = new Map<string, string>();
let hooked = false;

/** From here on any import may be TypeScript, and `dragline` is the running copy wherever it is imported. */
export function installHooks(home: string, folder = process.cwd()): void {
  if (hooked) return;
  hooked = true;
  const data: hooks.HookData = { home, folder: pathToFileURL(join(folder, '/')).href, inlined };
  if ('registerHooks' in nodeModule && typeof nodeModule.registerHooks === 'function') {
    hooks.initialize(data);
    nodeModule.registerHooks({ resolve: hooks.resolve, load: hooks.load });
  } else nodeModule.register('./hooks.js', { parentURL: import.meta.url, data });
}

/** Imports a user's `.ts`, `.js` or `.mjs` file with no build step. */
export async function loadModule(path: string, home: string): Promise<Exports> {
  try {
    const file = realpathSync(path);
    const exports = hooked ? undefined : await importInline(file, home);
    if (exports) return exports;
    installHooks(home);
    return await import(pathToFileURL(file).href);
  } catch (thrown) {
    const cause = toError(thrown);
    throw new DraglineError('MODULE_NOT_LOADED', `Could not load ${relative('.', path)}: ${cause.message}`, { cause });
  }
}

/**
 * The hooks' thread costs time and memory. A file that imports nothing but Dragline and Node does not need it: it is
 * compiled here and imported as a `data:` URL. For any other file the result is `undefined`.
 */
async function importInline(file: string, home: string): Promise<Exports | undefined> {
  let source = compile(file);
  const imports = source && scan(source)?.imports;
  if (source === undefined || !imports) return undefined;

  for (const { type, specifier, start, end } of imports.toReversed()) {
    if (type !== 'static') return undefined;
    const target = isBuiltin(specifier) ? specifier : findInRunningCopy(specifier, home);
    if (target === undefined) return undefined;
    source = source.slice(0, start) + target.replaceAll("'", '%27') + source.slice(end);
  }

  const fileUrl = pathToFileURL(file).href;
  const url = fileUrl.replaceAll("'", '%27');
  const named = `${source}\n//# sourceURL=${url}`;
  const dataUrl = `data:text/javascript;base64,${Buffer.from(named).toString('base64')}`;
  try {
    const exports = await import(dataUrl);
    inlined.set(fileUrl, dataUrl);
    return exports;
  } catch (error) {
    const hasRun = (toError(error).stack ?? '').split('\n').some((line) => /^ +at /.test(line) && line.includes(url));
    // This error would quote the rewritten source. Loaded again through the hooks, it quotes what the user wrote.
    if (error instanceof SyntaxError && !hasRun) return undefined;
    throw error;
  }
}
