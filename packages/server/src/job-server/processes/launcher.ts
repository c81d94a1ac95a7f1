import { type ChildProcess, fork } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../../access/guarded-server.js';

interface Launch {
  readonly args: readonly string[];
  /** The folder of the project's code. */
  readonly code: string;
  readonly cwd: string;
  /** The file descriptor that takes stdout and stderr. */
  readonly output: number | 'pipe';
  readonly env?: Readonly<Record<string, string>>;
}

/** Starts a `dragline` command in a process of its own. */
export type Launcher = (launch: Launch) => ChildProcess;

const CONFIG_NAMES = ['ts', 'mts', 'js', 'mjs'].map((extension) => `dragline.config.${extension}`);

/** `program` is the script of the `dragline` command. */
export function createLauncher(program: string): Launcher {
  return ({ args, code, cwd, output, env }) => {
    const config = CONFIG_NAMES.map((name) => join(code, name)).find((path) => existsSync(path));
    if (config === undefined) throw new Refusal(400, 'The archive has no dragline.config.ts at its top.');

    const child = fork(new URL('./runner.js', import.meta.url), {
      cwd,
      env: { ...process.env, DRAGLINE_SERVER_PASSWORD: undefined, DRAGLINE_CONFIG: config, ...env },
      execArgv: [],
      stdio: ['ignore', output, output, 'ipc'],
      // Ctrl-C must reach only the server, which passes it on once: a second would cut the job short.
      detached: true,
    });
    // A process that could not start has no channel, and reports why in its `error` event.
    if (child.connected) child.send([program, ...args], () => {});
    return child;
  };
}
