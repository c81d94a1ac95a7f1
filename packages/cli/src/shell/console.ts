import { homedir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { type REPLEval, type REPLServer, Recoverable, type ReplOptions, start } from 'node:repl';
import { PassThrough } from 'node:stream';
import { inspect, promisify, types } from 'node:util';
import { redactUrls, toError } from '@dragline/core';

/** The variables that the user's code sees. They are read at each use, so they may change. */
export type Scope = Record<string, unknown>;

const INSPECT = { depth: 4, maxStringLength: 10_000 };

/** Shared by the shells of a process, so that `.exit` in a pipe leaves the remaining lines to the next one. */
let pipedLines: AsyncIterator<string> | undefined;

/** Runs Node's REPL on the terminal until the user leaves. */
export async function runInteractive(scope: Scope): Promise<void> {
  // A redirected stdout may be taking a feed, and nobody would see a prompt there.
  const output = process.stdout.isTTY ? process.stdout : process.stderr;
  const server = createServer(scope, {
    prompt: '>>> ',
    input: process.stdin,
    output,
    breakEvalOnSigint: true,
    writer: (value) =>
      types.isNativeError(value) ? describe(value) : inspect(value, { ...INSPECT, colors: server.useColors }),
  });
  // While the process listens for SIGINT, Ctrl-C during a long statement kills it instead of ending the statement.
  const listeners = process.listeners('SIGINT');
  process.removeAllListeners('SIGINT');
  const closed = new Promise((resolve) => server.on('exit', resolve));
  const history = process.env.DRAGLINE_HISTORY ?? join(homedir(), '.dragline_history');
  if (history) await promisify(server.setupHistory.bind(server))(history);
  await closed;
  for (const listener of listeners) process.on('SIGINT', listener);
}

/** Evaluates the statements piped to stdin in turn, and prints their values. Returns whether none threw. */
export async function runPiped(scope: Scope): Promise<boolean> {
  pipedLines ??= createInterface({ input: process.stdin })[Symbol.asyncIterator]();
  const evaluate = createEvaluator(scope);
  let ok = true;
  let code = '';
  for (;;) {
    const line = await pipedLines.next();
    const isEnd = line.done || line.value.trim() === '.exit';
    if (isEnd && code === '') return ok;
    if (!isEnd) code += `${line.value}\n`;
    try {
      const value = await evaluate(code);
      if (value !== undefined) console.log(inspect(value, INSPECT));
    } catch (error) {
      if (error instanceof Recoverable && !isEnd) continue;
      printError(error);
      ok = false;
    }
    if (isEnd) return ok;
    code = '';
  }
}

/** Evaluates code and prints its value whole, a string without quotes. Returns false if it threw. */
export async function runCode(scope: Scope, code: string): Promise<boolean> {
  try {
    const value = await createEvaluator(scope)(`${code}\n`);
    const whole = { depth: null, maxArrayLength: null, maxStringLength: null };
    if (value !== undefined) console.log(typeof value === 'string' ? value : inspect(value, whole));
    return true;
  } catch (error) {
    printError(error);
    return false;
  }
}

function createServer(scope: Scope, options: ReplOptions): REPLServer {
  const server = start({ ignoreUndefined: true, ...options });
  const define = (context: object) => {
    for (const name of Object.keys(scope)) {
      const set = (value: unknown) => Reflect.set(scope, name, value);
      Object.defineProperty(context, name, { get: () => scope[name], set, configurable: true, enumerable: true });
    }
  };
  define(server.context);
  server.on('reset', define);

  // Users type `fetch(url)` with no `await`, as in Scrapy's shell, and their next line expects the new response.
  const evaluate = server.eval;
  const awaiting: REPLEval = (code, ...rest) =>
    evaluate.call(server, code.replace(/^\s*(?=(fetch|view)\()/, 'await '), ...rest);
  return Object.assign(server, { eval: awaiting });
}

/** The REPL's own evaluation, with its top-level await, but one piece of code at a time and with no prompt. */
function createEvaluator(scope: Scope): (code: string) => Promise<unknown> {
  const server = createServer(scope, { input: new PassThrough(), output: new PassThrough().resume() });
  Object.defineProperty(server.context, 'console', { value: console });
  return (code) =>
    new Promise((resolve, reject) => {
      // What the code throws does not reach the callback: the REPL keeps it in `_error` and prompts again.
      server.displayPrompt = () => reject(server.context._error);
      server.eval(code, server.context, 'shell', (error, value) => (error ? reject(error) : resolve(value)));
    });
}

/** An error without its stack, because frames in the REPL and in Dragline say nothing about a mistyped selector. */
const describe = (error: Error) => redactUrls(`${error.name}: ${error.message}`);

function printError(thrown: unknown): void {
  process.stderr.write(`${describe(toError(thrown instanceof Recoverable ? thrown.err : thrown))}\n`);
}
