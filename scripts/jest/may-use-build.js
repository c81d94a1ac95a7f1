// Most suites run on the sources alone, so `npm test -- PATH` builds only if a test at that path needs it.
// If this overlooks one, `start` in packages/testing refuses to start Node rather than run a stale build.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { root } from '../packages.js';

/** The ways in which a test reaches the build: by itself, or through a helper of packages/testing. */
const USES_BUILD = /execPath|CLI_PATH|(run|start)Cli|runWithoutPeers|testing\/(kill|changes)-proof|dist\//;

function testFilesAt(path) {
  if (!statSync(path).isDirectory()) return [path];
  const folders = readdirSync(path).filter((name) => name !== 'node_modules' && name !== 'dist');
  return folders.flatMap((name) => testFilesAt(join(path, name))).filter((file) => file.endsWith('.test.ts'));
}

/** Whether the tests that Jest's arguments select may use the build. It errs on the side of building. */
export function mayUseBuild(args) {
  const paths = args.map((arg) => resolve(root, arg));
  // The tests in apps/ also read the built declarations.
  const isInPackage = (path) => path.startsWith(join(root, 'packages', '/')) && existsSync(path);
  if (paths.length === 0 || !paths.every(isInPackage)) return true;
  return paths.flatMap(testFilesAt).some((file) => USES_BUILD.test(readFileSync(file, 'utf8')));
}
