import { join } from 'node:path';
import { tempDir } from '@dragline/testing';
import { Command } from 'commander';
import { addGlobalFlags, commandFirst } from './global-flags.js';

test.each([
  ['--nolog crawl books', 'crawl --nolog books'],
  [
    '-L DEBUG -s A=1 --pidfile=pid --logfile log crawl books',
    'crawl -L DEBUG -s A=1 --pidfile=pid --logfile log books',
  ],
  ['crawl -L DEBUG books', 'crawl -L DEBUG books'],
  ['-V', '-V'],
])('%s is read as %s', (typed, read) => {
  expect(commandFirst(typed.split(' '))).toEqual(read.split(' '));
});

test.each(['--pidfile', '--profile'])('%s in a missing folder is bad usage', async (flag) => {
  const program = new Command();
  program.command('list').action(() => {});
  addGlobalFlags(program);
  await expect(
    program.parseAsync(['list', flag, join(tempDir(), 'gone/file')], { from: 'user' }),
  ).rejects.toMatchObject({
    code: 'BAD_USAGE',
    message: expect.stringContaining(`${flag} cannot be written: ENOENT`),
  });
});
