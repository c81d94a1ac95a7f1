import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempDir } from './temp-dir.js';

/** Public data that is not committed. Each is `NAME.tar.xz` in the folder that `DRAGLINE_DATA` names. */
export type DataSet = 'html5lib' | 'real-pages' | 'content-pages' | 'product-pages';

function archiveOf(name: DataSet): string | undefined {
  const folder = process.env.DRAGLINE_DATA;
  const archive = folder ? join(folder, `${name}.tar.xz`) : undefined;
  return archive && existsSync(archive) ? archive : undefined;
}

const needs = (name: DataSet) => `needs DRAGLINE_DATA to name a folder that holds ${name}.tar.xz`;

/** Unpacks a data set and gives its folder, which is removed after the test (from `beforeAll`, after the file). */
export function unpackDataSet(name: DataSet): string {
  const archive = archiveOf(name);
  if (archive === undefined) throw new Error(`This ${needs(name)}.`);
  const folder = tempDir();
  execFileSync('tar', ['-xJf', archive, '-C', folder]);
  return join(folder, name);
}

/** The files in or below a folder whose names end in `suffix`, sorted by name. */
export function readFiles(folder: string, suffix: string): { name: string; path: string; body: Buffer }[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(suffix))
    .sort()
    .map((name) => ({ name, path: join(folder, name), body: readFileSync(join(folder, name)) }));
}

/** A suite that needs a data set. Without it, the suite is skipped and says so. */
export function describeWithData(name: DataSet, title: string, suite: () => void): void {
  if (archiveOf(name) !== undefined) describe(title, suite);
  else {
    process.stderr.write(`Skipped: "${title}" ${needs(name)}\n`);
    describe.skip(title, suite);
  }
}
