import { rmSync, writeFileSync } from 'node:fs';
import { Command } from 'commander';
import { UsageError } from '../usage-error.js';
import { withSettingFlags } from './crawl-flags.js';

function withGlobalFlags(command: Command): Command {
  return withSettingFlags(command.optionsGroup('Global options:'))
    .option('--pidfile <FILE>', 'keep the process ID in a file while running')
    .option('--profile <FILE>', "write a CPU profile for Chrome's DevTools");
}

/** Moves the command's name to the front, so that global flags may precede it: `dragline -L DEBUG crawl books`. */
export function commandFirst(argv: readonly string[]): readonly string[] {
  const { options } = withGlobalFlags(new Command());
  const takesValue = (arg: string) =>
    options.some(({ short, long, required }) => required && [short, long].includes(arg));
  for (let at = 0; at < argv.length; at += takesValue(argv[at]) ? 2 : 1) {
    if (!argv[at].startsWith('-')) return [argv[at], ...argv.toSpliced(at, 1)];
  }
  return argv.length > 0 ? argv : ['--help'];
}

/** Adds to every command the flags for settings and the log, `--pidfile` and `--profile`. */
export function addGlobalFlags(program: Command): void {
  for (const command of program.commands) withGlobalFlags(command);
  program.hook('preAction', async (_program, command) => {
    const { pidfile, profile } = command.opts<{ pidfile?: string; profile?: string }>();
    if (pidfile !== undefined) {
      writeFlagFile('--pidfile', pidfile, `${process.pid}\n`);
      process.on('exit', () => rmSync(pidfile, { force: true }));
    }
    if (profile !== undefined) await profileUntilExit(profile);
  });
}

function writeFlagFile(flag: string, path: string, text: string): void {
  try {
    writeFileSync(path, text);
  } catch (error) {
    throw new UsageError(`The file of ${flag} cannot be written: ${(error as Error).message}`);
  }
}

async function profileUntilExit(path: string): Promise<void> {
  // A path that cannot be written should fail now, not after the crawl.
  writeFlagFile('--profile', path, '');
  const session = new (await import('node:inspector')).Session();
  session.connect();
  session.post('Profiler.enable');
  session.post('Profiler.start');
  // A session on this thread answers at once, which is what lets this work while the process exits.
  process.on('exit', () => {
    session.post('Profiler.stop', (_error, { profile }) => writeFileSync(path, JSON.stringify(profile)));
  });
}
