// Checks the direction of imports and which settings each package names. Then it copies the packages' third-party
// dependencies to the root, for installs from git.
// With --check it writes nothing, and fails if the root's list is out of date.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import ts from '@typescript/typescript6';
import { foreignSettingProblems } from './foreign-settings.js';
import { BUNDLED, isOurs, packages, readManifest, root, sourcesOf } from './packages.js';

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

const folderOf = (specifier) => specifier.replace('@dragline/', '').split('/')[0];

function layerOf(folder) {
  const index = LAYERS.findIndex((layer) => Array.isArray(layer) && layer.includes(folder));
  return index === -1 ? LAYERS.indexOf('plugins') : index;
}

function mayImport(from, to) {
  if (!packages.some(({ folder }) => folder === to)) return false;
  return ONLY[from]?.includes(to) ?? layerOf(to) < layerOf(from);
}

/** Each `[file, specifier]` of a package, from its manifest and from its sources other than tests. */
function* importsOf(found) {
  const { manifest } = found;
  for (const name of Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })) {
    yield ['package.json', name];
  }
  for (const { file, text } of sourcesOf(found)) {
    for (const { fileName } of ts.preProcessFile(text).importedFiles) yield [file, fileName];
  }
}

/** The imports that point the wrong way, or that use an `internal` entry where none may. */
function* importProblems(found) {
  for (const [file, specifier] of importsOf(found)) {
    if (!isOurs(specifier) || BUNDLED.includes(specifier)) continue;
    const where = `packages/${found.folder}/${file}`;
    if (!mayImport(found.folder, folderOf(specifier))) {
      yield `${where} may not depend on ${specifier}: see LAYERS in this script.`;
    }
    if (specifier.endsWith('/internal') && PUBLIC_API_ONLY.includes(found.folder)) {
      yield `${where} must do without ${specifier}.`;
    }
  }
}

/** The code of a bundled package runs inside its user, which must therefore install what that code imports. */
function* missingForBundled({ folder, manifest }) {
  for (const bundled of BUNDLED.filter((name) => manifest.devDependencies?.[name])) {
    const { dependencies = {} } = readManifest(join(root, 'packages', folderOf(bundled)));
    for (const [name, range] of Object.entries(dependencies)) {
      if (manifest.dependencies?.[name] === range) continue;
      yield `packages/${folder} bundles ${bundled}, so it must depend on ${name} ${range}.`;
    }
  }
}

const problems = packages.flatMap((found) => [...importProblems(found), ...missingForBundled(found)]);
problems.push(...foreignSettingProblems());

const thirdParty = new Map();
for (const { folder, manifest } of packages) {
  for (const [name, range] of Object.entries(manifest.dependencies ?? {})) {
    if (isOurs(name)) continue;
    const other = thirdParty.get(name) ?? range;
    if (other !== range) problems.push(`packages/${folder} wants ${name} ${range}, and another package ${other}.`);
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
