import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { redactUrls, toError } from '@dragline/core';
import { defuse } from '@dragline/core/internal';
import { EXIT } from './context.js';

const USAGE_CODES = new Set(['BAD_USAGE', 'INVALID_SETTINGS']);
/** The frames from where a user's code was entered, down to `main`. */
const LOADER_FRAMES = /\n +at (ModuleJob\.run|async (importInline|loadModule|Command))\b.*/s;

/** Prints why a command could not run, and gives the exit code. */
export function explain(thrown: unknown): number {
  const error: NodeJS.ErrnoException = toError(thrown);
  const isUsage = USAGE_CODES.has(error.code ?? '');
  // An error with no code comes from the user's own code, and its stack says where.
  const bug = [error, error.cause].find((link): link is Error => link instanceof Error && !('code' in link));
  const place = bug && locateSyntaxError(bug);
  const stack = isUsage || place ? undefined : bug?.stack?.replace(LOADER_FRAMES, '');
  const isYield = place && /reserved word/.test(error.message) && /\byield\b/.test(place);
  const hint = isYield ? 'A method that yields needs a star before its name, as in: async *parse(response)' : undefined;
  const lines = [bug === error && stack ? undefined : error.message, place, hint, stack];
  process.stderr.write(`${redactUrls(lines.filter(Boolean).join('\n')).split('\n').map(defuse).join('\n')}\n`);
  return isUsage ? EXIT.usage : EXIT.failed;
}

/** The file, line and text at which a module could not be compiled or linked. */
function locateSyntaxError(error: Error): string | undefined {
  if (!(error instanceof SyntaxError) || !/^.*\n +at .*node:internal\/modules/m.test(error.stack ?? ''))
    return undefined;
  const before = error.stack;
  try {
    // Node knows the place, but adds it to the stack only when the error is uncaught or leaves a script.
    runInNewContext('throw error', { error });
  } catch {
    const [, url, rest] = /^(file:.*?)(:\d+\n.*\n.*)/.exec(error.stack ?? '') ?? [];
    if (url) return fileURLToPath(url) + rest;
  }
  error.stack = before;
  return undefined;
}
