import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ftpHandlers } from '@dragline/download-handlers-ftp';
import { middlewares } from '@dragline/middlewares';
import {
  createCrawl,
  describeWith,
  readJsonLines,
  runCli,
  runSpider,
  startCli,
  tempDir,
  until,
} from '@dragline/testing';
import { serveFtp } from '@dragline/testing/ftp-scripted';
import { startPureFtpd, startVsftpd } from '@dragline/testing/ftp-servers';
import { ListSpider } from '../trees/list-spider.js';
import { MirrorSpider } from '../trees/mirror-spider.js';

const tree = (dir) => readdirSync(dir, { recursive: true }).sort();

describeWith(['vsftpd'], 'mirror', () => {
  test('copies a tree with its dates, and then only the changes', async () => {
    const root = tempDir({ 'a #1.txt': 'one', 'd/é%.txt': 'two', 'd/same': 'x', 'tmp/skip': '', 'empty/x': '' });
    rmSync(join(root, 'empty/x'));
    for (const name of ['a #1.txt', 'd/é%.txt']) utimesSync(join(root, name), 1e9, 1e9);
    const { url } = await startVsftpd(root);
    const copy = join(tempDir(), 'copy');

    const first = await runCli(['mirror', url, copy, '--exclude', 'tmp']);
    expect([first.code, first.stderr]).toEqual([0, expect.stringMatching(/d\/é%.txt \(3 B\)\n.*Copied 3 files/s)]);
    expect(tree(copy)).toEqual(['a #1.txt', 'd', 'd/same', 'd/é%.txt', 'empty']);
    expect(statSync(join(copy, 'd/é%.txt')).mtimeMs).toBe(1e12);

    writeFileSync(join(root, 'a #1.txt'), 'ONE');
    utimesSync(join(root, 'a #1.txt'), 1e9, 1e9 - 1);
    rmSync(join(copy, 'd/é%.txt'));
    const second = await runCli(['mirror', url, copy, '--exclude', 'tmp']);
    expect(second.stderr).toMatch(/Copied 2 files .*; 1 unchanged\.\n$/);
    expect(['a #1.txt', 'd/é%.txt'].map((name) => readFileSync(join(copy, name), 'utf8'))).toEqual(['ONE', 'two']);
  });
});

describeWith(['pure-ftpd'], 'a listing that the server cuts short', () => {
  const files = (count) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`d/${index}`, 'x']));

  test('gives the entries that came, names the folder, and is exit 1', async () => {
    const { url } = await startPureFtpd(tempDir(files(10_500)));
    const { code, stdout, stderr } = await runCli(['ls', `${url}/d/`]);
    expect([code, stdout.trim().split('\n').length]).toEqual([1, 9998]);
    expect(stderr).toMatch(/listing of ftp:.*\/d\/ is incomplete: .*226 Output truncated to 10000 matches/);
  });

  test('costs a mirror none of the files that it has', async () => {
    const { url } = await startPureFtpd(tempDir(files(20)), '-L', '10:5');
    const directory = tempDir(files(20));
    const args = { startUrls: [`${url}/`], directory, quiet: true };
    const { failures, stats } = await runSpider(MirrorSpider, { plugins: [ftpHandlers()], args });
    expect([failures, stats['listing/incomplete']]).toMatchObject([[{ code: 'LISTING_INCOMPLETE' }], 1]);
    expect(readdirSync(join(directory, 'd'))).toHaveLength(20);
  });
});

test('mirror copies what it can, stays in its folder, and fails for the rest', async () => {
  const LIST = (session) => session.send('type=file; ../out\r\ntype=file; gone\r\ntype=dir; shut\r\ntype=file; a\r\n');
  const { url } = await serveFtp({ '/d/a': 'one', '/d/../out': 'bad' }, { LIST });
  const cwd = tempDir();
  const { code, stderr } = await runCli(['mirror', `${url.replace('://', '://me:secret@')}/d/`, 'copy'], { cwd });
  expect([code, tree(cwd)]).toEqual([1, ['copy', 'copy/a', 'copy/shut']]);
  expect(stderr).toContain('/d/gone: it does not exist');
  expect(stderr).toContain('/d/shut/: it does not exist');
  expect(stderr).not.toContain('secret');
});

test('mirror goes on with a killed transfer', async () => {
  const body = randomBytes(30_000);
  const offsets = [];
  const RETR = async (session, _path, usual) => {
    offsets.push(session.offset);
    return session.offset === 0 ? (await session.data()).write(body.subarray(0, 5000)) : usual();
  };
  const { url } = await serveFtp({ '/big': body }, { RETR });
  const copy = tempDir();
  const first = startCli(['mirror', `${url}/big`, copy]);
  await until(() => readdirSync(copy).some((name) => statSync(join(copy, name)).size === 5000));
  first.child.kill('SIGKILL');
  await first.exited;

  const second = await runCli(['mirror', `${url}/`, copy, '-q', '-s', 'RETRY_TIMES=0']);
  expect(second).toMatchObject({ code: 0, stderr: '' });
  expect([tree(copy), readFileSync(join(copy, 'big')).equals(body)]).toEqual([['big'], true]);
  expect(offsets).toEqual([0, 5000]);
});

test('for mirror, DOWNLOAD_TIMEOUT limits a stall and not the whole transfer', async () => {
  const { url } = await serveFtp({ '/a': 'one' });
  const args = { startUrls: [`${url}/`], directory: tempDir(), quiet: true };
  const { crawler } = createCrawl(MirrorSpider, { plugins: [ftpHandlers()], args, settings: { DOWNLOAD_TIMEOUT: 77 } });
  const limits = [];
  crawler.signals.connect('response_received', ({ request }) => limits.push(request.meta.download_stall_timeout));
  await crawler.crawl();
  expect(limits).toEqual([undefined, 77]);
});

test('ls prints a folder, exports a tree, and fetches no file', async () => {
  const { url, commands } = await serveFtp({ '/a\x1b[2J': 'one', '/d/b': '' });
  const cwd = tempDir();
  const [printed, exported] = await Promise.all([
    runCli(['ls', url]),
    runCli(['ls', url, '-r', '-O', 'f.jsonl'], { cwd }),
  ]);
  expect(printed.stdout.split('\n')).toEqual([
    '-rw-r--r--             3  2020-01-02 03:04:05  a?[2J',
    'drwxr-xr-x             -  2020-01-02 00:00:00  d/',
    '',
  ]);
  expect(exported).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(readJsonLines(join(cwd, 'f.jsonl'))).toMatchObject([
    { path: 'a\x1b[2J' },
    { path: 'd', type: 'directory' },
    { path: 'd/b', url: `${url}/d/b`, size: 0 },
  ]);
  expect(commands.join()).not.toContain('RETR');
});

test('a folder that is missing is reported once', async () => {
  const { url } = await serveFtp({});
  const args = { startUrls: [`${url}/gone/`], prints: false };
  const { log, failures } = await runSpider(ListSpider, { plugins: [ftpHandlers(), middlewares()], args });
  expect(failures).toHaveLength(1);
  expect(log).toMatch(/^.* ERROR: Could not fetch .*gone\/: it does not exist\n$/);
});

test('a URL that cannot be listed is bad usage, and is not repeated', async () => {
  const { code, stderr } = await runCli(['ls', 'ftp://me:secret#1@127.0.0.1/']);
  expect([code, stderr.includes('%23'), stderr.includes('secret')]).toEqual([2, true, false]);
});
