import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

const NAMES = ['ts', 'mts', 'js', 'mjs'].map((extension) => `dragline.config.${extension}`);

/** The path of the configuration file in this folder, without looking above it. */
export function configIn(folder: string): string | undefined {
  return NAMES.map((name) => join(folder, name)).find((path) => existsSync(path));
}

/** The path of the project's configuration file: `DRAGLINE_CONFIG`, or the nearest from the working directory up. */
export function findConfig(): string | undefined {
  return process.env.DRAGLINE_CONFIG ? resolve(process.env.DRAGLINE_CONFIG) : searchFrom(process.cwd());
}

function searchFrom(folder: string): string | undefined {
  const config = configIn(folder);
  const isTop = dirname(folder) === folder;
  return config !== undefined || isTop ? config : searchFrom(dirname(folder));
}
