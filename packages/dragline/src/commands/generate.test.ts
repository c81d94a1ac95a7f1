import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runCli, serve, start, tempDir } from '@dragline/testing';
import { recorder } from '@dragline/testing/recorder';

const TOOLS = fileURLToPath(new URL('../../../../node_modules/', import.meta.url));

const SUBCLASSES = `
import type { Response } from 'dragline';
import Basic from './spiders/my-basic.ts';
import Crawl from './spiders/my-crawl.ts';
import Csv from './spiders/my-csvfeed.ts';
import Xml from './spiders/my-xmlfeed.ts';

export class A extends Basic {
  async *parse(response: Response) { yield* super.parse(response); yield { more: 1 }; yield response.follow('/'); }
}
export class B extends Crawl { rules = []; async *parseItem() { yield { price: 1 }; } }
export class C extends Csv { *parseRow() { yield { price: 1 }; } }
export class D extends Xml { parseNode(response: Response) { return response.status > 200 ? { price: 1 } : undefined; } }
`;

test('a new project installs, type-checks and crawls with each template', async () => {
  const { url, requests } = await serve({
    '/robots.txt': 'User-agent: *\nDisallow: /items/private',
    '/': '<title>é</title><a href=/items/1></a><a href=/items/private></a>',
    '/items/1': '<title>one</title>',
    '/feed.xml': '<rss><item><title>t</title><link>l</link></item></rss>',
    '/feed.csv': 'a,b\n1,2\n',
  });
  const parent = tempDir();
  expect((await runCli(['startproject', 'my-shop'], { cwd: parent })).code).toBe(0);
  const cwd = join(parent, 'my-shop');
  const edit = (name, change) => writeFileSync(join(cwd, name), change(readFileSync(join(cwd, name), 'utf8')));

  // The compiler would come from the registry, so this workspace's stands in for it.
  edit('package.json', (text) => JSON.stringify({ ...JSON.parse(text), devDependencies: undefined }));
  edit('dragline.config.ts', (text) => text.replace(/\/\/ (?=[A-Z_]+(_ENABLED|S): )/g, ''));
  edit('dragline.config.ts', (text) => text.replace('min_items: 100', 'min_items: 1').replace('title: 0.99', ''));
  const install = await start('npm', ['install', '--offline', '--no-audit', '--no-update-notifier'], { cwd }).exited;
  expect(install).toMatchObject({ code: 0 });
  const dragline = (...args) => start(join(cwd, 'node_modules/.bin/dragline'), args, { cwd }).exited;

  const expected = {
    basic: ['/', { url: `${url}/`, title: 'é' }],
    crawl: ['/', { url: `${url}/items/1`, title: 'one' }],
    xmlfeed: ['/feed.xml', { title: 't', link: 'l' }],
    csvfeed: ['/feed.csv', { a: '1', b: '2' }],
  };
  for (const [template, [path]] of Object.entries(expected)) {
    await dragline('genspider', '-t', template, `my.${template}`, url + path);
  }
  // One process for all four.
  const all = 'async run({ spiders, crawl }) { for (const name of await spiders()) if (await crawl(name)) return 1; }';
  edit('dragline.config.ts', (text) => text.replace('BOT_NAME', `commands: { all: { description: '', ${all} } }, $&`));
  expect(await dragline('all', '-s', 'FEEDS={"%(name)s.json": {}}')).toMatchObject({ code: 0 });
  for (const [template, [, item]] of Object.entries(expected)) {
    const feed = readFileSync(join(cwd, `my.${template}.json`), 'utf8');
    expect([JSON.parse(feed), feed.includes('\\u')]).toEqual([[item], false]);
  }
  expect(requests.map((request) => request.url)).not.toContain('/items/private');

  writeFileSync(join(cwd, 'subclasses.ts'), SUBCLASSES);
  const [types, rules] = await Promise.all([
    start(join(TOOLS, '.bin/tsc'), ['--typeRoots', join(TOOLS, '@types')], { cwd }).exited,
    dragline('parse', '--rules', '--spider', 'my.crawl', `${url}/items/1`),
  ]);
  expect(types).toMatchObject({ code: 0, stdout: '' });
  expect(rules.stdout).toContain("title: 'one'");
}, 180_000);

test('startproject overwrites nothing', async () => {
  const cwd = tempDir({ 'items.ts': 'mine' });
  const first = await runCli(['startproject', 'shop', '.'], { cwd });
  expect([first.stdout, readFileSync(join(cwd, 'items.ts'), 'utf8')]).toEqual([
    expect.stringContaining('are unchanged: items.ts'),
    'mine',
  ]);
  const second = await runCli(['startproject', 'shop', '.'], { cwd });
  expect([second.code, second.stderr]).toEqual([2, expect.stringContaining('already')]);
});

test("genspider works outside a project, with one's own template, and replaces a file only by force", async () => {
  const cwd = tempDir({ 'a.ts': 'mine', 't/spiders/own.ts.tmpl': '{{className}} {{domain}} {{url}}' });
  const editor = recorder();
  const args = ['genspider', '-s', 'TEMPLATES_DIR=t', '-t', 'own', 'a', "a.example/it's"];
  expect((await runCli(args, { cwd })).stderr).toBe('a.ts exists. Replace it with --force.\n');
  await runCli([...args, '--force', '-e'], { cwd, env: { EDITOR: editor.path } });
  expect(readFileSync(join(cwd, 'a.ts'), 'utf8')).toBe("ASpider a.example https://a.example/it\\'s");
  expect(editor.calls()).toEqual([[join(cwd, 'a.ts')]]);
});
