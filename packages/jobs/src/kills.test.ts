import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI_PATH, describeWith, runCli, start, startCli, tempDir, until } from '@dragline/testing';
import { differences, runRound } from '@dragline/testing/kill-proof';
import { Random } from '@dragline/testing/random';

describeWith(['python3-scrapy'], 'the command line, killed at random moments', () => {
  test('ends with the items of a clean run, each once, in every feed', async () => {
    const random = new Random();
    const round = { pages: 150, appends: true };
    const stops = [
      { moment: 'crawl', signal: 'SIGKILL', trouble: 'bug' },
      { moment: 'resume', signal: 'SIGKILL', trouble: 'foreign line' },
      { moment: 'crawl', signal: 'SIGKILL', trouble: 'move' },
      { moment: 'upload', signal: 'SIGKILL', trouble: 'ban' },
    ];
    stops.splice(2, 0, { moment: 'resume', signal: 'SIGINT' });
    const [clean, killed] = await Promise.all([
      runRound({ ...round, stops: [], hasJob: false }, new Random()),
      runRound({ ...round, stops }, random),
    ]);

    expect(Object.values(clean.feeds).map((items) => items.length > 3000)).toEqual(new Array(9).fill(true));
    expect(killed.kills).toContain('crawl');
    expect(differences({ ...round, stops }, killed, clean)).toEqual([]);
  }, 180_000);
});

const SPIDER = `
import { Request, Spider } from 'dragline';
export default class extends Spider {
  name = 'chain';
  hangs = false;
  padding = 0;
  state = { notes: [] };
  startUrls = ['data:,0'];
  async *parse({ text }) {
    const n = Number(text);
    if (this.hangs) await new Promise(() => this.logger.info('Hanging'));
    await new Promise((resolve) => setTimeout(resolve, 2));
    this.state.notes.push('x'.repeat(this.padding));
    yield { n, text: 'x'.repeat(4000 - this.padding) };
    if (n < 99) yield new Request('data:,' + (n + 1));
  }
}`;
const ARGS = ['runspider', 'spider.mjs', '-O', 'out.json', '-s', 'JOBDIR=job', '-s', 'JOBDIR_COMMIT_INTERVAL=0.01'];
const ALL = Array.from({ length: 100 }, (_, n) => n);
const numbersIn = (cwd) => JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8')).map(({ n }) => n);

test('a second process is refused, until the first is dead', async () => {
  const cwd = tempDir({ 'spider.mjs': SPIDER });
  const first = startCli([...ARGS, '-a', 'hangs=true'], { cwd });
  await until(() => first.output.stderr.includes('Hanging'));
  const second = await runCli(ARGS, { cwd });
  expect([second.code, second.stderr]).toEqual([1, expect.stringContaining(`in use by process ${first.child.pid}.`)]);

  first.child.kill('SIGKILL');
  await first.exited;
  expect((await runCli(ARGS, { cwd })).code).toBe(0);
  expect(numbersIn(cwd)).toEqual(ALL);
});

test.each([
  ['a feed', 0, 'The feed out.json failed'],
  ['the database', 4000, 'Could not write to'],
])('when there is no room for %s the crawl stops, and goes on once there is', async (_, padding, message) => {
  const cwd = tempDir({ 'spider.mjs': SPIDER });
  const args = [...ARGS, '-a', `padding=${padding}`];
  // A limit on the size of files fails a write as a full disk does.
  const limited = ['-c', 'ulimit -f 200 && exec "$@"', 'bash', process.execPath, CLI_PATH, ...args];
  const { code, stderr } = await start('bash', limited, { cwd }).exited;
  expect([code, stderr]).toEqual([1, expect.stringContaining(`The job could not be saved. ${message}`)]);

  expect((await runCli(args, { cwd })).code).toBe(0);
  expect(numbersIn(cwd)).toEqual(ALL);
});
