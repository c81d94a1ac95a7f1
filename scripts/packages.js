// What the other scripts know about the workspace.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

export const readManifest = (dir) => JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8'));

export const isOurs = (name) => name === 'dragline' || name.startsWith('@dragline/');

/**
 * Private packages whose code is copied into each package that uses them. So a leaf still installs alone, and only the
 * users of such a package install its dependencies.
 */
export const BUNDLED = ['@dragline/encodings', '@dragline/lmdb-files'];

/** Every package that users can install. */
export const packages = readdirSync(join(root, 'packages'))
  .map((folder) => ({ folder, dir: join(root, 'packages', folder) }))
  .filter(({ dir }) => existsSync(join(dir, 'package.json')))
  .map((found) => ({ ...found, manifest: readManifest(found.dir) }))
  .filter(({ manifest }) => !manifest.private);

/** The TypeScript files of a package other than its tests, each with its path in the package and its text. */
export function sourcesOf({ dir }) {
  return readdirSync(join(dir, 'src'), { recursive: true })
    .filter((file) => /(?<!\.test)\.ts$/.test(file))
    .map((file) => ({ file: `src/${file}`, text: readFileSync(join(dir, 'src', file), 'utf8') }));
}

export const tarballFolder = join(root, 'dist', 'packages');

export function tarballOf(folder) {
  const { name, version } = readManifest(join(root, 'packages', folder));
  return join(tarballFolder, `${name.replace('@', '').replace('/', '-')}-${version}.tgz`);
}
