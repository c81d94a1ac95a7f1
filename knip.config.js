import { readManifest, root } from './scripts/packages.js';

export default {
  // Tests reach the other packages through Jest's resolver: as dependencies, they would make cycles.
  ignoreIssues: { '**/*.test.ts': ['unlisted'] },
  // Stored samples are data, even where they hold code.
  ignore: ['packages/*/{samples,fixtures}/**'],
  ignoreBinaries: ['openssl', 'unshare'],
  workspaces: {
    '.': {
      entry: ['scripts/*.js', 'scripts/jest/*.cjs'],
      ignoreDependencies: [
        // For installs from git. `npm run deps` keeps these equal to the packages' own.
        ...Object.keys(readManifest(root).dependencies),
        // The scripts start these by name.
        '@arethetypeswrong/cli',
        '@biomejs/biome',
        'publint',
        'turbo',
      ],
    },
    // A benchmark installs its rival, Crawlee, for itself.
    'apps/bench': {
      entry: ['src/main.ts', 'src/suites/*.ts', 'spiders/*', 'workloads/*'],
      ignoreDependencies: ['@crawlee/cheerio', '@spider-rs/spider-rs'],
    },
    'apps/examples': { entry: ['src/**/*.ts'] },
    // scripts/reference.js reads this from the build.
    'packages/cli': { entry: ['src/settings.ts'] },
    // The script that fits the weights reads src/content/fitting.ts from the build.
    'packages/extract': { entry: ['scripts/*.js', 'src/content/fitting.ts'] },
    // These two load a library through `createRequire`. The server's lmdb is for the folder lock that it bundles.
    'packages/server': { entry: ['dashboard/*.js'], ignoreDependencies: ['playwright-core', 'lmdb'] },
    'packages/testing': { ignoreDependencies: ['s3rver'] },
  },
};
