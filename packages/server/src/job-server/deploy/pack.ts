import { execFile } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { create } from 'tar';

const MAX_GIT_OUTPUT_BYTES = 64 * 1024 * 1024;

/** Hidden files, such as `.env`, are where secrets are kept. */
const isLeftOut = (name: string) => name.startsWith('.') || name === 'node_modules';

/** A project as a gzipped tar file, without `node_modules`, hidden files, and what Git ignores. */
export async function packProject(root: string): Promise<{ archive: Buffer; files: string[] }> {
  const files = ((await listWithGit(root)) ?? listAll(root, ''))
    .filter((path) => !path.split('/').some(isLeftOut) && existsSync(join(root, path)))
    // Git lists a submodule as one entry.
    .flatMap((path) => (statSync(join(root, path)).isDirectory() ? listAll(root, `${path}/`) : path))
    .sort();
  // The server accepts no links. With a cache that never finds one, tar packs a hard-linked file once for each name.
  const linkCache = Object.assign(new Map(), { get: () => undefined });
  const options = { cwd: root, gzip: true, portable: true, follow: true, strict: true, linkCache };
  const paths = files.map((path) => `./${path}`);
  return { archive: await create(options, paths).concat(), files };
}

/** The files that Git tracks or would add. `undefined` outside a repository. */
async function listWithGit(root: string): Promise<string[] | undefined> {
  const args = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  const listing = await promisify(execFile)('git', args, { cwd: root, maxBuffer: MAX_GIT_OUTPUT_BYTES }).catch(
    () => undefined,
  );
  // Git lists nothing if the whole project lies in an ignored folder.
  return listing?.stdout ? [...new Set(listing.stdout.split('\0').filter(Boolean))] : undefined;
}

function listAll(root: string, prefix: string): string[] {
  return readdirSync(join(root, prefix), { withFileTypes: true })
    .filter(({ name }) => !isLeftOut(name))
    .flatMap((entry) => (entry.isDirectory() ? listAll(root, `${prefix}${entry.name}/`) : prefix + entry.name));
}
