import { CommanderError } from 'commander';
import { commandFirst } from './command-line/global-flags.js';
import { createProgram } from './command-line/program.js';
import { type CliContext, EXIT } from './context.js';

export type { CliContext } from './context.js';

/** Runs the command line, and ends the process with its exit code. */
export async function main(argv: readonly string[], context: CliContext): Promise<never> {
  // The AWS SDK warns of its own plans for Node 20, which no user of ours can act on.
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
  let outputError: Error | undefined;
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // The reader of a pipe, such as `head`, may close it early. That matters only to feeds, which check their own writes.
    if (error.code !== 'EPIPE') outputError ??= error;
  });
  // If stderr has closed there is nowhere to report it, and the command carries on.
  process.stderr.on('error', () => {});
  try {
    const args = commandFirst(argv);
    await (await createProgram(args, context)).parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.usage;
    else process.exitCode = (await import('./command-line/explain.js')).explain(error);
  }

  await Promise.all([process.stdout, process.stderr].map(flush));
  // A failed write is announced only on a later turn.
  await new Promise((resolve) => setImmediate(resolve));
  if (outputError && !process.exitCode) {
    process.stderr.write(`Could not write to stdout: ${outputError.message}\n`);
    process.exitCode = EXIT.failed;
  }
  // A timer or socket that a spider left open must not keep the command from ending.
  process.exit();
}

function flush(stream: NodeJS.WriteStream): Promise<unknown> | undefined {
  if (stream.writableLength === 0 || stream.destroyed) return undefined;
  return new Promise((resolve) => stream.on('error', resolve).write('', resolve));
}
