// Node's module hooks. They run on a thread of their own, or synchronously where Node has `registerHooks`.
import { statSync } from 'node:fs';
import type { LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import { compile, recode } from './compile.js';
import { findInRunningCopy } from './running-copy.js';

/** What the main thread passes to the hooks. */
export interface HookData {
  /** A module of the running Dragline. */
  readonly home: string;
  /** The URL of the user's folder. Packages that Dragline cannot find beside itself are looked for from here. */
  readonly folder: string;
  /** By file URL, the `data:` URLs of the modules that were imported before the hooks. None may run twice. */
  readonly inlined: ReadonlyMap<string, string>;
}

let data: HookData;

/** Node calls this on the hooks' thread, before any hook. */
export function initialize(given: HookData): void {
  data = given;
}

/** Finds Dragline in the running copy, and a user's files by TypeScript's rules. */
export const resolve: ResolveHook = (specifier, context, nextResolve) => {
  const ours = findInRunningCopy(specifier, data.home);
  if (ours) return { url: ours, shortCircuit: true };

  if (/^(\.\.?(\/|$)|\/|file:)/.test(specifier)) {
    const url = findFile(specifier, context.parentURL);
    const inlined = url && data.inlined.get(url);
    if (inlined) return { url: inlined, shortCircuit: true };
    return nextResolve(isImport(context) && url ? url : specifier, context);
  }

  // A package that is not found beside its importer is looked for in the user's folder. If it is not there either,
  // resolving it once more from the importer throws an error that names the importer.
  const { parentURL } = context;
  const fromFolder = (error: NodeJS.ErrnoException) => {
    if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error;
    return orElse(
      () => nextResolve(specifier, { ...context, parentURL: data.folder }),
      () => nextResolve(specifier, { ...context, parentURL }),
    );
  };
  return orElse(() => nextResolve(specifier, context), fromFolder);
};

/** Compiles TypeScript, and decodes files that are not in UTF-8. */
export const load: LoadHook = (url, context, nextLoad) => {
  if (!url.startsWith('file:')) return nextLoad(url, context);
  const path = fileURLToPath(url);
  const compiled = /\.m?ts$/.test(path) || context.format !== 'module' ? compile(path) : undefined;
  if (compiled !== undefined) return { format: 'module', source: compiled, shortCircuit: true };
  const source = recode(path);
  if (source === undefined) return nextLoad(url, context);
  return { format: context.format ?? 'commonjs', source, shortCircuit: true };
};

/** Synchronous hooks also see `require`, which takes no URLs. */
const isImport = ({ conditions }: { conditions: string[] }) => [...conditions].includes('import');

/** TypeScript lets `./items.js` and `./items` stand for `./items.ts`. */
function findFile(specifier: string, parentURL: string | undefined): string | undefined {
  const url = URL.parse(specifier, parentURL)?.href;
  if (!url?.startsWith('file:')) return undefined;
  const endings = ['.ts', '.js', '/index.ts', '/index.js'];
  const candidates = [url, url.replace(/\.(m?)js$/, '.$1ts'), ...endings.map((end) => url.replace(/\/?$/, end))];
  return candidates.find(isFile);
}

function isFile(url: string): boolean {
  try {
    return statSync(new URL(url)).isFile();
  } catch {
    return false;
  }
}

/** `try` and `catch` for a step that is asynchronous on the hooks' thread, and synchronous under `registerHooks`. */
function orElse<T>(
  attempt: () => T | Promise<T>,
  recover: (error: NodeJS.ErrnoException) => T | Promise<T>,
): T | Promise<T> {
  try {
    const result = attempt();
    return result instanceof Promise ? result.catch(recover) : result;
  } catch (error) {
    return recover(error as Error);
  }
}
