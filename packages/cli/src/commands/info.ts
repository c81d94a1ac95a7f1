import { arch, release, type } from 'node:os';
import { type Command, InvalidArgumentError } from 'commander';
import { addCommand } from '../command-line/add-command.js';
import type { CliContext } from '../context.js';

/** `dragline settings`, `version` and `bench` */
export function addInfoCommands(program: Command, context: CliContext): void {
  addCommand(program, 'settings', 'Print one setting, or all as JSON', 'dragline settings --get DOWNLOAD_DELAY')
    .option('--get <SETTING>', 'print its value')
    .option('--getbool <SETTING>', 'print it as true or false')
    .option('--getint <SETTING>', 'print it as a whole number')
    .option('--getfloat <SETTING>', 'print it as a number')
    .option('--getlist <SETTING>', 'print it as a JSON list')
    .action(async (flags) => {
      const { showSettings } = await import('../actions/show-settings.js');
      console.log(await showSettings(flags, context));
    });

  addCommand(program, 'version', 'Print the version', 'dragline version -v')
    .option('-v, --verbose', 'also print those of Node and the system, for a bug report')
    .action(({ verbose }: { verbose?: boolean }) => {
      if (!verbose) return console.log(`Dragline ${context.version}`);
      const { node, v8, openssl } = process.versions;
      const platform = `${type()} ${release()} ${arch()}`;
      const rows = { Dragline: context.version, 'Node.js': node, V8: v8, OpenSSL: openssl, Platform: platform };
      for (const [name, version] of Object.entries(rows)) console.log(`${name.padEnd(8)} : ${version}`);
    });

  addCommand(program, 'bench', 'Measure how fast this machine crawls a local site', 'dragline bench --seconds 5')
    .option('--seconds <N>', 'how long to crawl', toSeconds, 10)
    .action(async (flags) => {
      const { bench } = await import('../bench/bench.js');
      process.exitCode = await bench(flags, context);
    });
}

function toSeconds(text: string): number {
  const seconds = Number(text);
  if (seconds > 0 && seconds <= 86_400) return seconds;
  throw new InvalidArgumentError('It must be a number above 0, and a day at most.');
}
