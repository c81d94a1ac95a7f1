// The root npm scripts. They work on a bare clone with only Node and npm, by fetching pnpm through npx.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { mayUseBuild } from './jest/may-use-build.js';
import { packages, readManifest, root, tarballFolder } from './packages.js';

const { packageManager } = readManifest(root);
const env = { ...process.env, TURBO_TELEMETRY_DISABLED: '1' };

function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: root, env, stdio: 'inherit', ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

const node = (...args) => run(process.execPath, args);
// On Windows npx is a batch file, which only a shell can start.
const npx = (args, options) => run('npx', ['--yes', ...args], { shell: process.platform === 'win32', ...options });
const pnpm = (...args) => npx([packageManager, ...args]);

/** pnpm keeps a copy of the lock file that it last installed. */
function isInstalled() {
  const copy = join(root, 'node_modules/.pnpm/lock.yaml');
  return existsSync(copy) && readFileSync(copy).equals(readFileSync(join(root, 'pnpm-lock.yaml')));
}

function install() {
  pnpm(
    'install',
    '--frozen-lockfile',
    '--prod=false',
    // Our own `prepare` is among the scripts, and it installs.
    '--ignore-scripts',
    '--config.confirmModulesPurge=false',
    '--loglevel=error',
  );
}

function build(...flags) {
  install();
  pnpm('exec', 'turbo', 'run', 'build', ...flags);
}

function pack() {
  // Turbo restores its cache over whatever an older build left, which must not reach a tarball.
  for (const { dir } of packages) rmSync(join(dir, 'dist'), { recursive: true, force: true });
  build();
  rmSync(tarballFolder, { recursive: true, force: true });
  const filters = packages.map(({ folder }) => `--filter=./packages/${folder}`);
  // pnpm lists every file that it packs.
  npx([packageManager, ...filters, 'pack', '--pack-destination=dist/packages'], { stdio: ['ignore', 'ignore', 2] });
  console.log(`Wrote ${packages.length} tarballs to ${tarballFolder}`);
}

const afterBuild = (...command) => {
  return (args) => {
    build();
    node(...command, ...args);
  };
};

const tasks = {
  build: () => build(),
  start: afterBuild('apps/demo/dist/main.js'),
  test(args) {
    if (mayUseBuild(args)) build();
    else {
      if (!isInstalled()) install();
      env.DRAGLINE_BUILD_SKIPPED = '1';
    }
    node('--disable-warning=ExperimentalWarning', 'node_modules/jest/bin/jest.js', ...args);
  },
  bench: afterBuild('apps/bench/dist/main.js'),
  reference: afterBuild('scripts/reference.js'),
  api: afterBuild('scripts/api-report.js'),
  lint(args) {
    install();
    pnpm('exec', 'biome', 'check', '--error-on-warnings', ...args);
  },
  deps(args) {
    install();
    node('scripts/dependencies.js', ...args);
  },
  unused(args) {
    build();
    pnpm('exec', 'knip', ...args);
  },
  pack,
  'test:installs'(args) {
    pack();
    node('--test-reporter=spec', ...args, 'scripts/installs.js');
  },
  // npm runs this in its own clone when it installs from git. pnpm runs it too, for nothing, after each install.
  prepare() {
    if (/pnpm[^/\\]*$/.test(process.env.npm_execpath ?? '')) return;
    build('--filter=./packages/dragline');
    node('scripts/git-package.js');
  },
};

const [task, ...args] = process.argv.slice(2);
tasks[task](args);
