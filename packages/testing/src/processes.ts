import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { connect } from 'node:net';
import { fileURLToPath } from 'node:url';
import { onCleanup } from './cleanup.js';
import { until } from './wait.js';

/** The built command line. */
export const CLI_PATH = fileURLToPath(new URL('../../dragline/bin/dragline.js', import.meta.url));
/** Debian's Python, which has Scrapy, rather than whichever is first on the PATH. */
export const PYTHON = '/usr/bin/python3';

export interface RunOptions {
  cwd?: string;
  env?: Record<string, string | undefined>;
  input?: string | Uint8Array;
}

export interface Exit {
  /** `null` if a signal ended it. */
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Started {
  readonly child: ChildProcessWithoutNullStreams;
  /** What it has printed so far. */
  readonly output: { stdout: string; stderr: string };
  readonly exited: Promise<Exit>;
}

/** Starts a program. If it outlives the test, it is killed. */
export function start(command: string, args: string[], { cwd, env, input }: RunOptions = {}): Started {
  if (process.env.DRAGLINE_BUILD_SKIPPED && [command, ...args].includes(process.execPath)) {
    throw new Error('This test starts Node, and the build may be stale. See scripts/jest/may-use-build.js.');
  }
  const child = spawn(command, args, { cwd, env: { ...process.env, npm_command: undefined, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  child.stdin.on('error', () => child.stdin.destroy()).end(input);

  const exited = new Promise<Exit>((resolve, reject) => {
    child.on('error', reject).on('close', (code) => resolve({ code, ...output }));
  });
  onCleanup(() => child.kill('SIGKILL'));
  return { child, output, exited };
}

/** Starts a server program and waits for its port to open. It is asked to stop after the test. */
export async function startDaemon(
  command: string,
  args: string[],
  port: number,
  options?: RunOptions,
): Promise<Started> {
  const daemon = start(command, args, options);
  onCleanup(() => {
    daemon.child.kill('SIGTERM');
    return until(() => daemon.child.exitCode !== null || daemon.child.signalCode !== null);
  });
  await until(() => {
    if (daemon.child.exitCode !== null) throw new Error(`${command} ended at once:\n${daemon.output.stderr}`);
    return new Promise((resolve) => {
      const socket = connect(port, '127.0.0.1', () => resolve(socket.destroy())).on('error', () => resolve(false));
    });
  });
  return daemon;
}

/** Starts the built `dragline` command. */
export function startCli(args: string[], options?: RunOptions): Started {
  return start(process.execPath, [CLI_PATH, ...args], options);
}

/** Runs the built `dragline` command to its end. */
export function runCli(args: string[], options?: RunOptions): Promise<Exit> {
  return startCli(args, options).exited;
}

/** Runs a Python script that reads `input` as JSON from stdin and prints JSON. */
export async function runPython<T = unknown>(script: string, input: unknown = null): Promise<T> {
  const { code, stdout, stderr } = await start(PYTHON, ['-c', script], { input: JSON.stringify(input) }).exited;
  if (code !== 0) throw new Error(`Python failed:\n${stderr}`);
  return JSON.parse(stdout);
}
