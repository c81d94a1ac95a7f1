import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI_PATH, readJsonLines, runCli, start, startCli, tempDir, until } from '@dragline/testing';

const SPIDER = `
import { Request, Spider } from 'dragline';
export default class extends Spider {
  name = 'shop';
  mode = '';
  startUrls = ['data:,list'];
  async *parse({ text }) {
    if (text === 'list') return yield* Array.from({ length: 20 }, (_, n) => new Request('data:,' + n));
    await new Promise((resolve) => setTimeout(resolve, text === '7' ? 5 : 20));
    if (text === '7' && this.mode === 'poison') process.kill(process.pid, 'SIGKILL');
    if (text === '7' && this.mode === 'hang') await new Promise(() => setTimeout(() => this.logger.info('Hanging'), 50));
    yield { n: Number(text) };
  }
}`;
const JOB = ['runspider', 'spider.mjs', '-o', 'o.jl', '-s', 'JOBDIR=job'];
const ALL = Array.from({ length: 20 }, (_, n) => n);
const numbersIn = (cwd) =>
  readJsonLines(join(cwd, 'o.jl'))
    .map(({ n }) => n)
    .sort((a, b) => a - b);
const statusOf = async (cwd) => JSON.parse((await runCli(['status', 'job', '--json'], { cwd })).stdout);

test('a page that kills the process is set aside, alone, until it is tried again', async () => {
  const cwd = tempDir({ 'spider.mjs': SPIDER });
  const runs = [];
  do runs.push(await runCli([...JOB, '-a', 'mode=poison'], { cwd }));
  while (runs.at(-1).code === null && runs.length < 6);
  expect(runs.map(({ code }) => code)).toEqual([null, null, null, 0]);
  expect(runs[3].stderr).toContain('<GET data:,7> is set aside as failed');
  expect(numbersIn(cwd)).toEqual(ALL.filter((n) => n !== 7));
  expect((await runCli(['status', 'job'], { cwd })).stdout).toMatch(
    /20 done.* 1 failed.*1 with KILLS_PROCESS, as data:,7/s,
  );

  const mended = await runCli([...JOB, '--retry-failed', '--strict'], { cwd });
  expect([mended.code, numbersIn(cwd)]).toEqual([0, ALL]);
  expect(mended.stderr).toContain('another value of the argument mode');
}, 180_000);

test('a page that was only waiting at each kill is not blamed, and status tells a live job from a dead one', async () => {
  const cwd = tempDir({ 'spider.mjs': SPIDER });
  for (let kills = 0; kills < 3; kills++) {
    const { child, output, exited } = startCli([...JOB, '-a', 'mode=hang'], { cwd });
    await until(() => output.stderr.includes('Hanging'));
    if (kills === 0) expect(await statusOf(cwd)).toMatchObject({ spider: 'shop', reason: 'running' });
    else await new Promise((resolve) => setTimeout(resolve, 100));
    child.kill('SIGKILL');
    await exited;
  }
  expect(await statusOf(cwd)).toMatchObject({ reason: 'interrupted', complete: false });
  expect([(await runCli([...JOB, '--strict'], { cwd })).code, numbersIn(cwd)]).toEqual([0, ALL]);
}, 180_000);

const mayUnshare = spawnSync('unshare', ['-pfm', '--mount-proc', 'true']).status === 0;

(mayUnshare ? describe : describe.skip)('in namespaces of its own', () => {
  const contained = (args, cwd) =>
    start('unshare', ['-pf', '--kill-child', '--mount-proc', process.execPath, CLI_PATH, ...args], { cwd });

  test.each([
    ['a job', [...JOB, '-a', 'mode=hang'], 'Hanging'],
    ["a server's data", ['serve', '--data-dir', 'data', '--port', '0'], 'listening'],
  ])('a second process 1 is told that %s is in use', async (_, args, readyText) => {
    const cwd = tempDir({ 'spider.mjs': SPIDER });
    const { output } = contained(args, cwd);
    await until(() => (output.stdout + output.stderr).includes(readyText));
    expect(await contained(args, cwd).exited).toMatchObject({ code: 1, stderr: expect.stringContaining('is in use') });
  });

  test('a new job on a full disk ends with a message', async () => {
    const cwd = tempDir({ 'spider.mjs': SPIDER });
    const fill =
      'mkdir disk && mount -t tmpfs -o size=64k none disk && cat /dev/zero > disk/fill 2> /dev/null; exec "$@"';
    const command = [process.execPath, CLI_PATH, 'runspider', 'spider.mjs', '-s', 'JOBDIR=disk/job'];
    const { code, stderr } = await start('unshare', ['-m', 'sh', '-c', fill, 'sh', ...command], { cwd }).exited;
    expect([code, stderr]).toEqual([1, expect.stringContaining('There is no room for the job')]);
  });
});

test.each([undefined, 'SIGINT', 'SIGHUP'])(
  'with stderr closed, a crawl ends and delivers its feed (%s)',
  async (signal) => {
    const endless = `
    import { Request, Spider } from 'dragline';
    export default class extends Spider {
      name = 'chain';
      last = 0;
      startUrls = ['data:,0'];
      async *parse({ text }) {
        yield { n: Number(text) };
        this.logger.info('A page');
        await new Promise((resolve) => setTimeout(resolve, 10));
        if (Number(text) < this.last) yield new Request('data:,' + (Number(text) + 1));
      }
    }`;
    const cwd = tempDir({ 'spider.mjs': endless });
    const args = ['runspider', 'spider.mjs', '-O', 'o.json', '-a', `last=${signal ? 5000 : 30}`];
    const { child, output, exited } = startCli(args, { cwd });
    await until(() => output.stderr.includes('A page'));
    child.stderr.destroy();
    if (signal) child.kill(signal);
    expect((await exited).code).toBe(signal ? 130 : 0);
    expect(JSON.parse(readFileSync(join(cwd, 'o.json'), 'utf8'))[0]).toEqual({ n: 0 });
  },
);

test('a failure reaches stderr escaped and redacted, though the log is a file', async () => {
  const spider = `
    import { Spider } from 'dragline';
    export default class extends Spider {
      name = 'leak';
      start() { this.crawler.fail(new Error('\\x1b[2J with ' + this.settings.get('AWS_SECRET_ACCESS_KEY'))); }
    }`;
  const args = ['runspider', 'spider.mjs', '--logfile', 'log', '-s', 'AWS_SECRET_ACCESS_KEY=hunter22'];
  const { code, stderr } = await runCli(args, { cwd: tempDir({ 'spider.mjs': spider }) });
  expect([code, stderr]).toEqual([1, '\\x1b[2J with ***\n']);
});
