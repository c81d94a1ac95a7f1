import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEBIAN_PACKAGES, type DebianPackage, missingPackages, start, tempDir } from '@dragline/testing';

export interface Measurement {
  readonly seconds: number;
  /** Peak resident memory. */
  readonly megabytes: number;
}

export function requirePackages(...packages: DebianPackage[]): void {
  const missing = missingPackages(['time', ...packages]);
  if (missing.length > 0) throw new Error(`This benchmark needs: apt-get install ${missing.join(' ')}`);
}

/** Runs a whole process, from start-up to exit. */
export async function measure([command, ...args]: string[], cwd = tempDir(), exitCodes = [0]): Promise<Measurement> {
  const report = join(tempDir(), 'time');
  const { code, stderr } = await start(DEBIAN_PACKAGES.time, ['-q', '-f', '%e %M', '-o', report, command, ...args], {
    cwd,
  }).exited;
  if (!exitCodes.includes(code ?? -1)) throw new Error(`${command} ${args.join(' ')} exited with ${code}:\n${stderr}`);
  const [seconds, kibibytes] = readFileSync(report, 'utf8').split(' ').map(Number);
  return { seconds, megabytes: kibibytes / 1024 };
}

/** The middle run by time, so that its time and memory belong together. */
export function median(runs: readonly Measurement[]): Measurement {
  return runs.toSorted((a, b) => a.seconds - b.seconds)[Math.floor(runs.length / 2)];
}

export const formatMeasurement = ({ seconds, megabytes }: Measurement) =>
  `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;

/** Prints a Markdown table. */
export function printTable(head: string[], rows: string[][]): void {
  const lines = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n${lines.join('\n')}\n`);
}
