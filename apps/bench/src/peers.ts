import { existsSync, mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { start } from '@dragline/testing';

export const crawleeFolder = () => peerFolder('crawlee-3.18', ['@crawlee/cheerio@3.18']);

/** The last version that has a binary for Linux. */
export const spiderRsFolder = () => peerFolder('spider-rs-0.0.157', ['@spider-rs/spider-rs@0.0.157']);

export const extractorsFolder = () =>
  peerFolder('extractors-1', ['@mozilla/readability@0.6', 'defuddle@0.19', 'linkedom@0.18']);

/** A folder that has the packages, installed on first use. It is outside the workspace, whose install stays small. */
async function peerFolder(name: string, packages: string[]): Promise<string> {
  const dir = join(homedir(), '.cache', 'dragline-bench', name);
  if (existsSync(join(dir, 'package-lock.json'))) return dir;

  console.log(`Installing ${packages.join(', ')} in ${dir}`);
  mkdirSync(dir, { recursive: true });
  const { code, stderr } = await start('npm', ['install', '--ignore-scripts', '--prefix', dir, ...packages], {
    cwd: dir,
  }).exited;
  if (code !== 0) throw new Error(`Could not install ${packages.join(', ')}:\n${stderr}`);
  return dir;
}
