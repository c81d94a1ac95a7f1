import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CLI_PATH, describeWith, serve, start, tempDir } from '@dragline/testing';
import { startPyftpdlib } from '@dragline/testing/ftp-servers';
import { startRedis } from '@dragline/testing/redis-server';
import { startS3 } from '@dragline/testing/s3-server';
import { startSshd } from '@dragline/testing/ssh-server';
import { blocksOf, isCode } from './pages.js';
import { linkedFolder, PACKAGES, toLoopback, toRunnable } from './runnable.js';

const PAGE =
  '<title>Dune</title><h1>Dune</h1><nav><a href="/product/1">More</a></nav><a class="pdf" href="/a.pdf">PDF</a>' +
  '<article><h2>Sand</h2></article>';

/**
 * How to run each example, and what shows that it worked: text that it `prints`, or a file or folder that it `writes`.
 * `setUp` starts a server, and answers with the replacements that lead the example there. Web sites need none.
 */
const CASES = {
  changes: { prints: "{ sku: 'chair', _change: 'gone' }" },
  cli: { args: ['fetch', 'https://books.example/'], prints: PAGE },
  core: { prints: "{ heading: 'Hello' }" },
  'download-handlers-browser': { needs: ['chromium'], prints: "{ headlines: [ 'Sand' ] }" },
  'download-handlers-ftp': {
    needs: ['python3-pyftpdlib'],
    setUp: async () => ({
      'ftp://ftp.example.org': (await startPyftpdlib(tempDir({ 'reports/a.xml': '<title>Dune</title>' }))).url,
    }),
    prints: "title: 'Dune'",
  },
  'download-handlers-http': { prints: "{ title: 'Dune' }" },
  'download-handlers-s3': {
    async setUp() {
      const { settings } = await startS3({ 'reports/a.txt': 'Dune' });
      return { 'settings: {': `settings: { ...${JSON.stringify(settings)},` };
    },
    prints: 'bytes: 4',
  },
  'download-handlers-sftp': {
    needs: ['openssh-server'],
    async setUp() {
      const { url, settings } = await startSshd({ 'reports/a.txt': 'Dune' });
      return { 'sftp://me@files.example/~': url, "{ SFTP_PRIVATE_KEY_FILE: 'key' }": JSON.stringify(settings) };
    },
    prints: 'bytes: 4',
  },
  dragline: { prints: "{ heading: 'Hello' }" },
  exporters: { prints: 'title,tags\r\nDune,"novel,used"' },
  extensions: { prints: /item_scraped_count\W+1\b/ },
  extract: { prints: '2 stated results hold' },
  'feed-storages': { prints: 'size: 11' },
  feeds: { writes: 'out/numbers-3.jsonl.gz' },
  'ftp-client': {
    needs: ['python3-pyftpdlib'],
    setUp: async () => ({
      'ftps://me:secret@ftp.example.org': (await startPyftpdlib(tempDir({ 'reports/a.txt': 'Dune' }))).url,
    }),
    prints: 'a.txt 4',
  },
  jobs: { writes: 'numbers.csv' },
  middlewares: { prints: "{ title: 'Dune' }" },
  'pipeline-media': { writes: 'downloads/full' },
  'pipeline-sql': { prints: /sql\/stored_count\W+1\b/ },
  'scheduler-redis': {
    needs: ['redis-server'],
    setUp: async () => ({ 'redis://localhost/0': (await startRedis()).url }),
    prints: /item_scraped_count\W+1\b/,
  },
  selectors: { prints: '2 stated results hold' },
  server: { setUp: () => ({ 'settings: {': 'settings: { WEBSERVICE_PORT: 0,' }), prints: /item_scraped_count\W+1\b/ },
  spiders: { command: [CLI_PATH, 'runspider', '-o', '-:jsonl'], prints: '"Dune"' },
};

for (const { folder } of PACKAGES) {
  const { needs = [], setUp, command = [], args = [], prints, writes } = CASES[folder] ?? {};

  describeWith(needs, `the README of ${folder}`, () => {
    test('has one example, which works', async () => {
      const examples = blocksOf(`packages/${folder}/README.md`).filter(isCode);
      expect(examples).toHaveLength(1);
      if (!prints && !writes) throw new Error(`Say in CASES what the example of ${folder} prints or writes.`);

      const site = await serve(PAGE);
      const cwd = linkedFolder({ 'example.js': toRunnable(examples[0].code, site.url, await setUp?.()) });
      const argv = [...command, 'example.js', ...args.map((arg) => toLoopback(arg, site.url))];
      const exit = await start(process.execPath, argv, { cwd }).exited;
      expect(exit).toMatchObject({ code: 0, stderr: expect.not.stringContaining('ERROR') });
      if (prints) expect(exit.stdout + exit.stderr).toMatch(prints);
      if (writes) expect(existsSync(join(cwd, writes))).toBe(true);
    });
  });
}
