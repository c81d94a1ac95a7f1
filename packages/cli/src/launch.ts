import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { DraglineError, toError } from '@dragline/core';

/** Splits a command such as `code --wait` or `"/opt/my editor/run" -n` into words. Quotes group; nothing expands. */
export function splitCommand(command: string): string[] {
  const words = command.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

/**
 * Runs the user's editor or browser on a file, with no shell. The file takes the place of `%s`, or else goes last.
 * `variable` is what the user can set to choose another program.
 */
export async function launch(command: string, file: string, variable: string, { wait = true } = {}): Promise<void> {
  const [program, ...words] = existsSync(command) ? [command] : splitCommand(command);
  const hasPlaceholder = words.some((word) => word.includes('%s'));
  const args = hasPlaceholder ? words.map((word) => word.replaceAll('%s', () => file)) : [...words, file];
  const failure = (why: string) =>
    new DraglineError(
      'LAUNCH_FAILED',
      `Could not open ${file} with ${program}: ${why}. Set ${variable} to change the program.`,
    );

  const child = spawn(program, args, wait ? { stdio: 'inherit' } : { stdio: 'ignore', detached: true });
  const [code, signal] = await once(child, wait ? 'exit' : 'spawn').catch((error: NodeJS.ErrnoException) => {
    throw failure(error.code === 'ENOENT' ? 'there is no such program' : toError(error).message);
  });
  if (code || signal) throw failure(`it ended with ${signal ?? `code ${code}`}`);
  child.unref();
}
