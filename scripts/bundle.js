// Turns the sources of the package in the working directory into a few files. Loading several hundred small modules
// would take a third of a short crawl's time. Arguments name the files that are started by their path, as workers are.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import { build } from 'rolldown';
import { BUNDLED } from './packages.js';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const exported = Object.values(exports).map((entry) => entry.default.replace(/^\.\/dist\/(.*)\.js$/, 'src/$1.ts'));
const nameOf = (path) => relative('src', path).replaceAll('\\', '/').replace(/\.ts$/, '');

/** Gives each module the URL that it would have had on its own, so that paths relative to it still hold. */
const keepModuleUrls = {
  name: 'keep-module-urls',
  transform(code, path) {
    // A module of a bundled package has no place of its own in an install. It takes the URL of the file that it ends up in.
    if (nameOf(path).startsWith('../')) return code;
    return code.replaceAll('import.meta.url', `__moduleUrl('${nameOf(path)}.js')`);
  },
  renderChunk(code, { fileName }) {
    const toDist = '../'.repeat(fileName.split('/').length - 1);
    return code.replace(/__moduleUrl\("(.*?)"\)/g, `new URL("${toDist}$1", import.meta.url).href`);
  },
};

/** The CommonJS packages that every crawl loads. */
const COMMONJS = ['commander', 'fastest-levenshtein'];

/**
 * Takes what is needed from Node's own modules and from CommonJS ones directly. To `import` one of its own, Node reads
 * every export, which loads parts that nobody uses, such as Web Crypto. To import CommonJS, it first parses it for names.
 */
const requireDirectly = {
  name: 'require-directly',
  renderChunk: (code) =>
    code.replace(/^import (\{.*\}|\* as \w+) from "(.*)";$/gm, (statement, names, specifier) => {
      const pattern = names.replace('* as ', '').replaceAll(' as ', ': ');
      if (specifier.startsWith('node:')) return `const ${pattern} = process.getBuiltinModule("${specifier}");`;
      if (!COMMONJS.includes(specifier)) return statement;
      return `const ${pattern} = process.getBuiltinModule("node:module").createRequire(import.meta.url)("${specifier}");`;
    }),
};

for (const file of readdirSync('dist', { recursive: true })) {
  const isOrphan = file.endsWith('.d.ts') && !existsSync(`src/${file.replace(/\.d\.ts$/, '.ts')}`);
  if (isOrphan || file.endsWith('.js')) rmSync(`dist/${file}`);
}
await build({
  input: Object.fromEntries([...exported, ...process.argv.slice(2)].map((path) => [nameOf(path), path])),
  external: (specifier) =>
    !BUNDLED.includes(specifier) &&
    !specifier.startsWith('.') &&
    !isAbsolute(specifier) &&
    !specifier.startsWith('src/'),
  platform: 'node',
  plugins: [keepModuleUrls, requireDirectly],
  output: { dir: 'dist', comments: false },
});
