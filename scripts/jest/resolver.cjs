// Points imports of our own code at its TypeScript source. Only tests that start a process use the build.
const { existsSync } = require('node:fs');
const { join, resolve } = require('node:path');

const PACKAGES = resolve(__dirname, '../../packages');

function findSource(specifier, folder) {
  if (specifier === 'dragline') return join(PACKAGES, 'dragline/src/index.ts');
  // This module has Node load the package, and Node cannot read the sources.
  if (specifier === './lazy-extract.js') return join(PACKAGES, 'extract/src/index.ts');

  const [, name, entry = 'index'] = /^@dragline\/([^/]+)(?:\/(.+))?$/.exec(specifier) ?? [];
  if (name) return join(PACKAGES, name, 'src', `${entry}.ts`);

  const isRelative = /^\.\.?\/.*\.js$/.test(specifier);
  return isRelative && !folder.includes('node_modules') ? resolve(folder, specifier.replace(/js$/, 'ts')) : undefined;
}

module.exports = (specifier, options) => {
  const source = findSource(specifier, options.basedir);
  if (source && existsSync(source)) return source;
  try {
    return options.defaultResolver(specifier, options);
  } catch {
    // Some libraries can only be imported.
    return options.defaultResolver(specifier, { ...options, conditions: ['import', 'node', 'default'] });
  }
};
