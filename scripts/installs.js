// Installs Dragline in each way that docs/installing.md gives, in empty folders outside the checkout, and uses it there.
// The commands are read from that page. It needs the registry and fresh tarballs: run it with `npm run test:installs`.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, test } from 'node:test';
import { startPyftpdlib } from '../packages/testing/dist/ftp-servers.js';
import { cleanUp, serve, start, tempDir } from '../packages/testing/dist/index.js';
import { isOurs, packages, readManifest, root, tarballOf } from './packages.js';

const PAGE = '<title>Dune</title>';
const ITEMS = [{ title: 'Dune' }];
const SPIDER = `
  import { type Response, Spider } from 'dragline';
  export default class Title extends Spider {
    name = 'title';
    startUrls = [process.env.SITE ?? ''];
    parse(response: Response) {
      return { title: response.css('title::text').get() };
    }
  }`;

afterEach(cleanUp);

const manual = readFileSync(join(root, 'docs/installing.md'), 'utf8');
const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** The first shell block under a heading of the manual, for this checkout. */
function documented(heading) {
  const block = manual.split(new RegExp(`^#+ ${heading}\n`, 'm'))[1]?.match(/^```sh\n([^`]*)```/m)?.[1];
  assert.ok(block, `docs/installing.md has no commands under "${heading}"`);
  return block.replaceAll('/path/to/clone', root.replace(/\/$/, ''));
}

/** An empty folder, with a site to crawl and a shell that has nothing of this checkout in its environment. */
async function newUser(files = {}) {
  const dir = tempDir(files);
  const site = await serve({ '/': PAGE });
  const registry = await serve({});
  const inherited = Object.keys(process.env).filter((name) =>
    /^(npm_(?!config_(registry|cache)$)|INIT_CWD)/.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited.map((name) => [name, undefined])),
    PATH: process.env.PATH.split(':')
      .filter((path) => !path.startsWith(root))
      .join(':'),
    SITE: `${site.url}/`,
    // What a registry has under our names is not ours. So the scope leads nowhere, and npx may not install.
    'npm_config_@dragline:registry': registry.url,
    npm_config_yes: 'false',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    npm_config_prefer_offline: 'true',
  };

  async function sh(script, cwd = dir) {
    const { code, stdout, stderr } = await start('bash', ['-ec', script], { cwd, env }).exited;
    const asked = registry.requests.map(({ url }) => url);
    assert.deepEqual(asked, [], `npm asked the registry for ${asked}`);
    assert.equal(code, 0, `${script}\n${stdout}${stderr}`);
    return stdout;
  }

  function node(file, source) {
    writeFileSync(join(dir, file), source);
    return sh(`node ${file}`);
  }

  return { dir, site, sh, node };
}

/** Follows a section of the manual, and returns the names of all that npm installed. */
async function install(t, { dir, sh }, heading) {
  await sh(`npm init -y\n${documented(heading)}`);
  const installed = Object.entries(readJson(dir, 'package-lock.json').packages)
    .filter(([path]) => path !== '' && existsSync(join(dir, path)))
    .map(([path, { resolved }]) => ({ name: path.split('node_modules/').at(-1), resolved }));
  for (const { name, resolved } of installed) if (isOurs(name)) assert.match(resolved, /^(git\+)?file:/, name);

  const bytes = readdirSync(join(dir, 'node_modules'), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .reduce((sum, entry) => sum + statSync(join(entry.parentPath, entry.name)).size, 0);
  t.diagnostic(`${heading}: ${installed.length} packages, ${(bytes / 1e6).toFixed(1)} MB`);
  return installed.map(({ name }) => name).sort();
}

/** Checks our declarations too, as an ES module and as CommonJS see them, with only Node's types at hand. */
async function typeCheck({ dir, sh }, ...specifiers) {
  const imports = specifiers.map((specifier, index) => `export * as m${index} from '${specifier}';`).join('\n');
  for (const file of ['types.mts', 'types.cts']) writeFileSync(join(dir, file), imports);
  const flags = `--noEmit --strict --module nodenext --target es2023 --lib es2023 --types node --skipLibCheck false`;
  await sh(`"${root}node_modules/.bin/tsc" ${flags} --typeRoots "${root}node_modules/@types" *.?ts`);
}

async function useUmbrella(user) {
  const { dir, sh, node } = user;
  writeFileSync(join(dir, 'spider.mts'), SPIDER);
  await sh('npx dragline runspider spider.mts -O items.json -s JOBDIR=job');
  assert.deepEqual(readJson(dir, 'items.json'), ITEMS);

  const crawl = `
    class Title extends Spider {
      startUrls = [process.env.SITE];
      parse = (response) => ({ title: response.css('title::text').get() });
    }
    (async () => { for await (const item of crawlItems(Title)) console.log(JSON.stringify([item])); })();`;
  assert.deepEqual(JSON.parse(await node('a.mjs', `import { crawlItems, Spider } from 'dragline';${crawl}`)), ITEMS);
  assert.deepEqual(
    JSON.parse(await node('a.cjs', `const { crawlItems, Spider } = require('dragline');${crawl}`)),
    ITEMS,
  );
  await typeCheck(user, 'dragline');
}

/** Makes a project, and takes the steps in its README. */
async function useNewProject({ dir, site, sh }) {
  await sh('npx dragline startproject shop');
  const [, steps] = /```sh\n(.*?)```/s.exec(readFileSync(join(dir, 'shop/README.md'), 'utf8'));
  await sh(`cd shop\n${steps.replace('example.com', site.url)}`);
  assert.deepEqual(readJson(dir, 'shop/items.json'), [{ url: `${site.url}/`, ...ITEMS[0] }]);
}

for (const { folder, manifest } of packages) {
  test(`publint and are-the-types-wrong accept ${manifest.name}`, async () => {
    const { sh } = await newUser();
    const tarball = `"${tarballOf(folder)}"`;
    await sh(`"${root}node_modules/.bin/publint" run ${tarball} --strict`);
    await sh(`"${root}node_modules/.bin/attw" ${tarball} --profile esm-only --no-definitely-typed`);
    const files = (await sh(`tar -tzf ${tarball}`)).split('\n');
    for (const file of ['LICENSE', 'README.md']) assert.ok(files.includes(`package/${file}`), `It has no ${file}`);
  });
}

test('the umbrella from tarballs, and a project made with it', async (t) => {
  const user = await newUser();
  const names = await install(t, user, 'From tarballs');
  assert.deepEqual(names.filter(isOurs), packages.map(({ manifest }) => manifest.name).sort());
  const included = readManifest(join(root, 'packages/dragline')).dependencies;
  const optIn = packages.flatMap(({ manifest }) => Object.keys(manifest.peerDependencies ?? {}));
  assert.deepEqual(
    optIn.filter((name) => names.includes(name) && !(name in included)),
    [],
  );
  await useUmbrella(user);
  await useNewProject(user);
});

test('the umbrella from git, and a project made with it', async (t) => {
  const user = await newUser();
  await install(t, user, 'From git');
  await useUmbrella(user);
  await useNewProject(user);
});

test('selectors alone', async (t) => {
  const user = await newUser();
  assert.deepEqual(await install(t, user, 'Selectors'), ['@dragline/selectors', 'entities', 'jmespath', 'parse5']);
  const source = `
    const { Selector } = require('@dragline/selectors');
    fetch(process.env.SITE).then(async (page) => console.log(new Selector(await page.text()).css('title').text()));`;
  assert.equal(await user.node('a.cjs', source), 'Dune\n');
  await typeCheck(user, '@dragline/selectors');
});

test('exporters alone', async (t) => {
  const user = await newUser();
  assert.deepEqual(await install(t, user, 'Exporters'), [
    '@dragline/exporters',
    '@oozcitak/dom',
    '@oozcitak/infra',
    '@oozcitak/url',
    '@oozcitak/util',
    'argparse',
    'buffer-crc32',
    'hyparquet',
    'hyparquet-writer',
    'iconv-lite',
    'js-yaml',
    'papaparse',
    'safer-buffer',
    'xmlbuilder2',
    'yazl',
  ]);
  const source = `
    import { CsvItemExporter } from '@dragline/exporters';
    const exporter = new CsvItemExporter(process.stdout);
    await exporter.startExporting();
    await exporter.exportItem({ page: await (await fetch(process.env.SITE)).text() });
    await exporter.finishExporting();`;
  assert.equal(await user.node('a.mjs', source), `page\r\n${PAGE}\r\n`);
  await typeCheck(user, '@dragline/exporters');
});

test('feed storages alone', async (t) => {
  const user = await newUser({ 'page.html': PAGE });
  assert.deepEqual(await install(t, user, 'Feed storages'), [
    '@dragline/feed-storages',
    '@dragline/ftp-client',
    'basic-ftp',
  ]);
  const served = tempDir();
  const source = `
    import { FTPFeedStorage } from '@dragline/feed-storages';
    const storage = new FTPFeedStorage('${(await startPyftpdlib(served)).url}/out/page.html');
    await storage.store('page.html');`;
  await user.node('a.mjs', source);
  assert.equal(readFileSync(join(served, 'out/page.html'), 'utf8'), PAGE);
  await typeCheck(user, '@dragline/feed-storages');
});

test('core with only the FTP handler', async (t) => {
  const user = await newUser();
  assert.deepEqual(await install(t, user, 'An FTP crawler'), [
    '@dragline/core',
    '@dragline/download-handlers-ftp',
    '@dragline/ftp-client',
    '@dragline/selectors',
    '@exodus/bytes',
    'basic-ftp',
    'entities',
    'fastest-levenshtein',
    'iconv-lite',
    'ip-address',
    'jmespath',
    'jschardet',
    'parse5',
    'picomatch',
    'safer-buffer',
    'smart-buffer',
    'socks',
  ]);
  const source = `
    import { Crawler } from '@dragline/core';
    import { FtpSpider, ftpHandlers } from '@dragline/download-handlers-ftp';
    class Titles extends FtpSpider {
      startUrls = ['${(await startPyftpdlib(tempDir({ 'books/dune.html': PAGE }))).url}/'];
      parseFile(response) {
        return { title: response.css('title::text').get() };
      }
    }
    for await (const item of new Crawler(Titles, { plugins: [ftpHandlers()] }).items()) console.log(JSON.stringify([item]));`;
  assert.deepEqual(JSON.parse(await user.node('a.mjs', source)), ITEMS);
  await typeCheck(user, '@dragline/core', '@dragline/download-handlers-ftp');
});

test('a bare clone', async () => {
  const { dir, sh } = await newUser();
  // CI runs the whole suite anyway, so one file that needs the built command stands for it here.
  await sh(documented('From a clone').replace('npm test', 'npm test -- runspider'));
  assert.ok(readJson(dir, 'dragline/output/products.json').length > 0);
});
