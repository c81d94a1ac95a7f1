import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { CLI_PATH, readJsonLines, runCli, start, startCli, tempDir } from '@dragline/testing';
import { Command } from 'commander';
import { settingsFromFlags, withCrawlFlags } from './crawl-flags.js';

test.each([
  ['a.csv', 'a.csv', undefined],
  ['out:csv', 'out', 'csv'],
  ['-', 'stdout:', undefined],
  ['-:jsonl', 'stdout:', 'jsonl'],
  ['stdout:', 'stdout:', undefined],
  ['stdout:csv', 'stdout:', 'csv'],
  ['stdout::csv', 'stdout:', 'csv'],
  ['C:\\out\\a.csv', 'C:\\out\\a.csv', undefined],
  ['C:\\out\\a:xml', 'C:\\out\\a', 'xml'],
  ['ftp://u:p@h:21/a.csv', 'ftp://u:p@h:21/a.csv', undefined],
  ['s3://k:s/e@b/a:jl', 's3://k:s/e@b/a', 'jl'],
])('-O %s', (text, uri, format) => {
  expect(settingsFromFlags({ overwriteOutput: [text] }).FEEDS).toEqual({ [uri]: { overwrite: true, format } });
});

test('-t is for the outputs that name no format', () => {
  const command = withCrawlFlags(new Command()).action(() => {});
  command.parse(['-t', 'csv', '-o', 'a.txt', '-O', 'b.txt:json'], { from: 'user' });
  expect(settingsFromFlags(command.opts()).FEEDS).toMatchObject({
    'a.txt': { format: 'csv' },
    'b.txt': { format: 'json' },
  });
});

test('-o adds to -s FEEDS', () => {
  const set = { FEEDS: '{"a.csv": {"fields": ["x"]}, "b.csv": {}}' };
  expect(settingsFromFlags({ set, output: ['a.csv'] }).FEEDS).toEqual({
    'a.csv': { fields: ['x'], overwrite: false },
    'b.csv': {},
  });
});

test.each([
  [{ output: ['a.csv'], overwriteOutput: ['a.csv'] }, 'given twice'],
  [{ output: ['a.csv'], set: { FEEDS: '{oops' } }, 'must be a JSON object'],
])('%j is bad usage', (flags, message) => {
  expect(() => settingsFromFlags(flags)).toThrow(message);
});

describe('the built command', () => {
  const SPIDER = `
import { Spider } from 'dragline';
export default class Numbers extends Spider {
  name = 'numbers';
  count = 2;
  *start() {
    console.log('printed');
    for (let n = 0; n < this.count; n++) yield n === 1 ? { n, late: true } : { n };
  }
}`;
  const ENDLESS = ['runspider', 'spider.mjs', '-a', 'count=50000000'];
  const folder = (files = {}) => tempDir({ 'spider.mjs': SPIDER, ...files });

  test('writes to files, a named pipe, and stdout past LOG_STDOUT', async () => {
    const cwd = folder();
    execFileSync('mkfifo', [join(cwd, 'pipe.jl.gz')]);
    const args = ['-o', '-:csv', '-O', 'out/a.csv', '-o', 'pipe.jl.gz', '-s', 'LOG_STDOUT=1'];
    const [{ code, stdout, stderr }, piped] = await Promise.all([
      runCli(['runspider', 'spider.mjs', ...args], { cwd }),
      readFile(join(cwd, 'pipe.jl.gz')),
    ]);

    expect([code, stdout]).toEqual([0, 'n\r\n0\r\n1\r\n']);
    expect(stderr).toContain('The field "late" is left out');
    expect(readFileSync(join(cwd, 'out/a.csv'), 'utf8')).toBe('n,late\r\n0,\r\n1,True\r\n');
    expect(String(gunzipSync(piped))).toBe('{"n": 0}\n{"n": 1, "late": true}\n');
  });

  test('a closed pipe ends the crawl quietly', async () => {
    const { child, exited } = startCli([...ENDLESS, '-o', '-:jsonl', '-s', 'LOG_STDOUT=1'], { cwd: folder() });
    child.stdout.once('data', () => child.stdout.destroy());
    const { code, stderr } = await exited;
    expect([code, stderr]).toEqual([0, expect.stringContaining('Spider closed (pipe_closed)')]);
    expect(stderr).not.toMatch(/ERROR|WARNING|EPIPE/);
  });

  test.each(['a.jsonl', 'old.csv'])(
    'a disk that fills up under %s stops the crawl, and damages nothing',
    async (name) => {
      const cwd = folder({ 'old.csv': 'old' });
      // Past the limit, a write is cut short and the next one fails, as on a full disk.
      const args = ['-c', 'ulimit -f 201 && exec "$@"', 'sh', process.execPath, CLI_PATH, ...ENDLESS, '-O', name];
      const { code, stderr } = await start('sh', args, { cwd }).exited;

      expect([code, stderr]).toEqual([1, expect.stringContaining(`Could not write ${name}: EFBIG`)]);
      expect(readFileSync(join(cwd, 'old.csv'), 'utf8')).toBe('old');
      if (name === 'old.csv') expect(stderr).toContain(`is in ${cwd}/old.csv.part`);
      else expect(readJsonLines(join(cwd, name)).length).toBeGreaterThan(1000);
    },
  );

  (existsSync('/dev/full') ? test : test.skip)('so does a full device', async () => {
    const { code, stderr } = await runCli(['runspider', 'spider.mjs', '-o', '/dev/full:csv'], { cwd: folder() });
    expect([code, stderr]).toEqual([1, expect.stringContaining('Could not write /dev/full: ENOSPC')]);
  });

  test('an unknown format is bad usage', async () => {
    const cwd = folder();
    const { code, stdout, stderr } = await runCli(['runspider', 'spider.mjs', '-o', 'a:cvs'], { cwd });
    expect([code, stdout, readdirSync(cwd)]).toEqual([2, '', ['spider.mjs']]);
    expect(stderr).toContain('unknown format "cvs"');
  });
});
