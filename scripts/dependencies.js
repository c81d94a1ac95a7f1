// Checks the direction of imports, and copies the packages' third-party dependencies to the root, for installs from git.
// With --check it writes nothing, and fails if the root's list is out of date.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import ts from '@typescript/typescript6';
import { BUNDLED, isOurs, packages, readManifest, root } from './packages.js';

/** A package may import those of earlier layers. One that is not named here is a plugin. */
const LAYERS = [
  ['ftp-client'],
  ['selectors', 'exporters', 'feed-storages'],
  ['core', 'extract'],
  'plugins',
  ['cli'],
  ['dragline'],
];
/** Packages that may import less than their layer allows, or more. */
const ONLY = {
  selectors: [],
  exporters: [],
  'feed-storages': ['ftp-client'],
  core: ['selectors'],
  extract: ['selectors'],
  changes: ['core', 'exporters', 'middlewares'],
  'download-handlers-browser': ['core', 'middlewares'],
  server: ['core', 'extensions'],
};

/** These show that the public API is enough for a plugin from outside. */
const PUBLIC_API_ONLY = ['download-handlers-browser', 'pipeline-sql'];

function layerOf(folder) {
  const index = LAYERS.findIndex((layer) => Array.isArray(layer) && layer.includes(folder));
  return index === -1 ? LAYERS.indexOf('plugins') : index;
}

function mayImport(from, to) {
  if (!packages.some(({ folder }) => folder === to)) return false;
  return ONLY[from]?.includes(to) ?? layerOf(to) < layerOf(from);
}

/** Each `[file, specifier]` of a package, from its manifest and from its sources other than tests. */
function* importsOf({ dir, manifest }) {
  for (const name of Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })) {
    yield ['package.json', name];
  }
  for (const file of readdirSync(join(dir, 'src'), { recursive: true })) {
    if (!/(?<!\.test)\.ts$/.test(file)) continue;
    const { importedFiles } = ts.preProcessFile(readFileSync(join(dir, 'src', file), 'utf8'));
    for (const { fileName } of importedFiles) yield [`src/${file}`, fileName];
  }
}

const problems = [];
const thirdParty = new Map();

for (const found of packages) {
  for (const [file, specifier] of importsOf(found)) {
    const target = specifier.replace('@dragline/', '').split('/')[0];
    if (isOurs(specifier) && !BUNDLED.includes(specifier) && !mayImport(found.folder, target)) {
      problems.push(`packages/${found.folder}/${file} may not depend on ${specifier}: see LAYERS in this script.`);
    }
    if (isOurs(specifier) && specifier.endsWith('/internal') && PUBLIC_API_ONLY.includes(found.folder)) {
      problems.push(`packages/${found.folder}/${file} must do without ${specifier}.`);
    }
  }
  for (const [name, range] of Object.entries(found.manifest.dependencies ?? {})) {
    if (isOurs(name)) continue;
    const other = thirdParty.get(name) ?? range;
    if (other !== range)
      problems.push(`packages/${found.folder} wants ${name} ${range}, and another package ${other}.`);
    thirdParty.set(name, other);
  }
}

const manifest = readManifest(root);
const dependencies = Object.fromEntries([...thirdParty].sort(([a], [b]) => (a < b ? -1 : 1)));
if (!isDeepStrictEqual(manifest.dependencies, dependencies)) {
  if (process.argv.includes('--check')) {
    problems.push("The root's dependencies are not those of the packages. Run: npm run deps");
  } else {
    writeFileSync(join(root, 'package.json'), `${JSON.stringify({ ...manifest, dependencies }, null, 2)}\n`);
    console.log("Updated the root's dependencies. Now update the lock file: pnpm install");
  }
}

for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exitCode = 1;
