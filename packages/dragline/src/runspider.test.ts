import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, gate, readJsonLines, runCli, serve, startCli, tempDir, until } from '@dragline/testing';

const BOOKS = `
  import { Spider, type Response } from 'dragline';

  export default class Books extends Spider {
    name = 'books';
    pages = 100;

    async *parse(response: Response) {
      for (const book of response.css('article')) {
        yield { title: book.css('h3::text').get(), price: book.xpath('.//p[@class="price"]/text()').get() };
      }
      if (--this.pages > 0) yield* response.followAll(response.css('a.next'));
    }
  }`;

const page = (number) =>
  `<article><h3>Book ${number}</h3><p class="price">${number}.50</p></article><a class="next" href="/${number + 1}">next</a>`;
const shop = (before = (_number) => {}) =>
  serve(async ({ url }) => {
    await before(Number(url.slice(1)));
    return page(Number(url.slice(1)));
  });
const books = (count) => Array.from({ length: count }, (_, n) => ({ title: `Book ${n + 1}`, price: `${n + 1}.50` }));

test('runs a TypeScript spider from a folder with nothing installed, into four formats and stdout', async () => {
  const { url } = await shop();
  const cwd = tempDir({ 'books.ts': BOOKS, 'b.jsonl': '{"earlier":true}\n', 'b.json': 'old' });
  const outputs = ['-O', 'b.json', '-o', 'b.jsonl', '-O', 'b.csv', '-O', 'b.xml', '-o', '-:jsonl'];
  const { code, stdout, stderr } = await runCli(
    ['runspider', 'books.ts', '-a', `startUrls=${url}/1`, '-a', 'pages=2', ...outputs],
    { cwd },
  );

  const read = (name) => readFileSync(join(cwd, name), 'utf8');
  expect([code, stderr]).toEqual([0, expect.stringContaining('Spider closed (finished)')]);
  expect(JSON.parse(read('b.json'))).toEqual(books(2));
  expect(readJsonLines(join(cwd, 'b.jsonl'))).toEqual([{ earlier: true }, ...books(2)]);
  expect(read('b.csv')).toBe('title,price\r\nBook 1,1.50\r\nBook 2,2.50\r\n');
  expect(read('b.xml')).toContain('<item><title>Book 2</title><price>2.50</price></item>');
  expect(
    stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual(books(2));
});

test.each(['spider.js', 'spider.mjs'])('runs %s, with a pipeline named by its path', async (file) => {
  const cwd = tempDir({
    [file]: `import { Spider } from 'dragline';\nexport class One extends Spider { start() { return { n: 1 }; } }`,
    'factor.ts': 'export const factor: number = 2;',
    'double.ts': `import { factor } from './factor.js';
      export class Double { processItem({ n }: { n: number }) { return { n: n * factor }; } }`,
  });
  const pipelines = 'ITEM_PIPELINES={"double":{"use":"./double.ts#Double","order":1}}';
  const result = await runCli(['runspider', file, '-s', pipelines, '-o', '-:jsonl', '--nolog'], { cwd });
  expect([result.code, result.stderr, JSON.parse(result.stdout)]).toEqual([0, '', { n: 2 }]);
});

test("logs a callback's error with the line in the source, and outlives a stray rejection and an open timer", async () => {
  const { url } = await shop();
  const cwd = tempDir({
    'bad.ts': `import { Spider } from 'dragline';
      export default class extends Spider {
        async *parse(): AsyncGenerator<object> {
          console.log('printed');
          setInterval(() => {}, 1000);
          Promise.reject(new Error('stray'));
          yield { kept: true };
          throw new Error('on line eight');
        }
      }`,
  });
  const args = [
    'runspider',
    'bad.ts',
    '-a',
    `startUrls=${url}/1`,
    '-L',
    'debug',
    '-s',
    'LOG_STDOUT=1',
    '-o',
    '-:jsonl',
  ];
  const { code, stdout, stderr } = await runCli(args, { cwd });
  expect([code, JSON.parse(stdout)]).toEqual([1, { kept: true }]);
  expect(stderr).toMatch(/1 +Error in a promise that nothing awaited\n.*1 of 1 request failed/s);
  expect(stderr).toMatch(/Spider error processing <200 http.*\n +Error: on line eight\n.*bad\.ts:8:/);
  expect(stderr).toMatch(/DEBUG: Crawled \(200\).*\[stdout\] INFO: printed/s);
  expect(stderr).toContain('Error: stray');
});

test('an exception in a timer fails the crawl, and the items so far are still written', async () => {
  const cwd = tempDir({
    'timer.mjs': `import { Spider } from 'dragline';
      export default class extends Spider {
        startUrls = ['data:,first'];
        async *parse({ text }) {
          yield { text };
          await new Promise((resolve) => setTimeout(() => {
            resolve();
            throw new Error('in a timer');
          }));
        }
      }`,
  });
  const { code, stderr } = await runCli(['runspider', 'timer.mjs', '-O', 'out.json'], { cwd });
  expect([code, stderr]).toEqual([1, expect.stringContaining('in a timer')]);
  expect(JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8'))).toEqual([{ text: 'first' }]);
});

test.each([
  [['missing.ts'], 'There is no file missing.ts'],
  [['empty.ts'], 'exports no class that extends Spider'],
  [['books.ts', '-s', 'DOWNLOAD_DELAY=soon'], "DOWNLOAD_DELAY must be a number of 0 or more, not 'soon'"],
  [['books.ts', '-a', 'pages'], 'NAME=VALUE'],
])('exits with 2 on %j, leaving the output alone', async (args, message) => {
  const cwd = tempDir({ 'books.ts': BOOKS, 'empty.ts': 'export {}' });
  const { code, stderr } = await runCli(['runspider', ...args, '-O', 'out.json'], { cwd });
  expect([code, stderr, existsSync(join(cwd, 'out.json'))]).toEqual([2, expect.stringContaining(message), false]);
});

test('exits with 1, saying why even with --nolog, when every request failed', async () => {
  const args = ['-a', `startUrls=http://me:hunter2@127.0.0.1:${await freePort()}/`, '-s', 'RETRY_TIMES=0', '--nolog'];
  const { code, stderr } = await runCli(['runspider', 'books.ts', ...args], { cwd: tempDir({ 'books.ts': BOOKS }) });
  expect([code, stderr]).toEqual([1, expect.stringMatching(/Every request failed.*me:\*\*\*@.*refused/)]);
});

describe('Ctrl-C', () => {
  async function interruptAtPageThree() {
    const held = gate();
    const site = await shop((number) => number === 3 && held.opened);
    const cwd = tempDir({ 'books.ts': BOOKS });
    const cli = startCli(['runspider', 'books.ts', '-a', `startUrls=${site.url}/1`, '-O', 'b.json'], { cwd });
    await until(() => site.requests.length === 3);
    cli.child.kill('SIGINT');
    await until(() => cli.output.stderr.includes('Send it again'));
    return { ...cli, cwd, release: held.open };
  }

  test('once finishes what is in flight and closes the feeds', async () => {
    const { exited, cwd, release } = await interruptAtPageThree();
    release();
    expect(await exited).toMatchObject({ code: 130, stderr: expect.stringContaining('Spider closed (shutdown)') });
    expect(JSON.parse(readFileSync(join(cwd, 'b.json'), 'utf8'))).toEqual(books(3));
  });

  test('twice exits at once', async () => {
    const { child, exited } = await interruptAtPageThree();
    child.kill('SIGINT');
    expect((await exited).code).toBe(130);
  });
});
