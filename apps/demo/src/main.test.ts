import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readJsonLines, serve, start, tempDir } from '@dragline/testing';

const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));

async function runDemo(...args) {
  const cwd = tempDir();
  return { cwd, ...(await start(process.execPath, [MAIN, ...args], { cwd }).exited) };
}

test('crawls the shop with no code and with a spider, reports, and exports what changed', async () => {
  const { cwd, code, stdout, stderr } = await runDemo();
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/48 items from \d+ responses.*2 retries/);
  expect(stdout).toMatch(/no code.*\n.*\n {2}48 items, such as .*"price": \d/);
  expect(stdout).toContain('Complete: 53 requests done, 0 failed, 0 queued');
  expect(stdout).toContain('The check fields.price passed');
  const changes = readJsonLines(join(cwd, 'output', 'changes.jsonl')).map(({ name, _change }) => `${_change} ${name}`);
  expect(changes.sort()).toEqual(['changed Oak tray', 'gone Wool lamp', 'new Oak bench']);
  expect(stdout).toContain('2 files fetched, 11 unchanged');
  expect(stdout).toContain(join(cwd, 'output', 'products.csv'));
  expect(readJsonLines(join(cwd, 'output', 'products.jsonl'))).toContainEqual(
    expect.objectContaining({ name: 'Café-brown tray', price: 78.82, stock: 4, tags: ['café-brown', 'tray'] }),
  );
});

test('crawls a given site politely', async () => {
  const other = await serve('<title>Elsewhere</title>', { host: '127.0.0.2' });
  const site = await serve({
    '/robots.txt': 'User-agent: *\nDisallow: /private',
    '/': `<title>Home</title><a href="/about">About</a><a href="/private">Private</a><a href="${other.url}">Out</a>`,
    '/about': '<title>About</title>',
  });
  const { cwd, code } = await runDemo(site.url);
  expect([code, site.requests.map(({ url }) => url), other.requests]).toEqual([0, ['/robots.txt', '/', '/about'], []]);
  expect(site.requests[2].time - site.requests[1].time).toBeGreaterThan(100);
  expect(readJsonLines(join(cwd, 'output', 'pages.jsonl')).map(({ title }) => title)).toEqual(['Home', 'About']);
});

test('refuses what is not a URL', async () => {
  expect(await runDemo('example')).toMatchObject({ code: 2, stderr: expect.stringContaining('Usage') });
});
