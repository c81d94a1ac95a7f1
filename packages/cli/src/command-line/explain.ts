import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { redactUrls, toError } from '@dragline/core';
import { escapeControlCharacters } from '@dragline/core/internal';
import { EXIT } from '../context.js';

const USAGE_CODES = new Set(['BAD_USAGE', 'INVALID_SETTINGS']);
/** The frames from where a user's code was entered, down to `main`. */
const LOADER_FRAMES = /\n +at (ModuleJob\.run|async (importInline|loadModule|Command))\b.*/s;

const MISSING_STAR = 'A method that yields needs a star before its name, as in: async *parse(response)';

/** Prints why a command could not run, and returns the exit code. */
export function explain(thrown: unknown): number {
  const error: NodeJS.ErrnoException = toError(thrown);
  const isUsage = USAGE_CODES.has(error.code ?? '');
  const text = redactUrls(describe(error, isUsage).filter(Boolean).join('\n'));
  process.stderr.write(`${text.split('\n').map(escapeControlCharacters).join('\n')}\n`);
  return isUsage ? EXIT.usage : EXIT.failed;
}

/** The message of an error, and where it arose if that was in the user's code. */
function describe(error: Error, isUsage: boolean): (string | undefined)[] {
  // Dragline's errors and the system's have a code. One without comes from the user's own code.
  const bug = [error, error.cause].find((link): link is Error => link instanceof Error && !('code' in link));
  if (bug === undefined) return [error.message];

  const location = locateSyntaxError(bug);
  if (location) {
    const lacksStar = /reserved word/.test(error.message) && /\byield\b/.test(location);
    return [error.message, location, lacksStar ? MISSING_STAR : undefined];
  }

  const stack = isUsage ? undefined : bug.stack?.replace(LOADER_FRAMES, '');
  // A stack begins with its own error's message.
  return stack && bug === error ? [stack] : [error.message, stack];
}

/** The file, line and text at which a module could not be compiled or linked. */
function locateSyntaxError(error: Error): string | undefined {
  const isFromLoader = /^.*\n +at .*node:internal\/modules/m.test(error.stack ?? '');
  if (!(error instanceof SyntaxError) || !isFromLoader) return undefined;
  const before = error.stack;
  try {
    // Node knows the location, but adds it to the stack only when the error is uncaught or leaves a script.
    runInNewContext('throw error', { error });
  } catch {
    const [, url, rest] = /^(file:.*?)(:\d+\n.*\n.*)/.exec(error.stack ?? '') ?? [];
    if (url) return fileURLToPath(url) + rest;
  }
  error.stack = before;
  return undefined;
}
