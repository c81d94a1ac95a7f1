import { inspect } from 'node:util';
import { createContext, Script } from 'node:vm';
import { toError } from '@dragline/core';

/** A loop typed by mistake would otherwise hang the crawl for good. */
const TIMEOUT_MS = 30_000;

/**
 * Returns a function that runs a line of JavaScript with `vars` as globals, and formats the result.
 * This is not `node:repl`,
 * which runs code in a domain: whatever the crawl did after `engine.unpause()` would send its errors to the console.
 */
export function createEvaluator(vars: Record<string, unknown>): (code: string) => Promise<string | undefined> {
  const context = createContext({ process, Buffer, URL, setTimeout, clearTimeout, ...vars });
  return async (code) => {
    try {
      const value = await compile(code).runInContext(context, { timeout: TIMEOUT_MS, displayErrors: false });
      if (value === undefined) return undefined;
      context._ = value;
      return inspect(value, { depth: 3 });
    } catch (error) {
      return String(toError(error));
    }
  };
}

function compile(code: string): Script {
  if (!/\bawait\b/.test(code)) return new Script(code);
  try {
    return new Script(`(async () => (${code.replace(/;\s*$/, '')}\n))()`);
  } catch {
    // The line is a statement. A variable declared inside the function would be gone by the next line, so the
    // keyword is removed, which makes it a global.
    return new Script(`(async () => {${code.replace(/^\s*(const|let|var)\s+(?=[\w$]+\s*=)/, '')}\n})()`);
  }
}
