import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCrawl, tempDir } from '@dragline/testing';
import { Headers } from '../messages/headers.js';
import { Request } from '../messages/request.js';
import { DownloadError } from './download-error.js';
import { Transfer } from './transfer.js';

const head = { headers: new Headers() };
const begin = (meta, options = {}) => new Transfer(createCrawl({}).crawler, new Request('x:y', { meta }), options);

async function cutShort(file, version) {
  const transfer = begin({}, { file });
  transfer.resume(version);
  transfer.start(head, 6);
  transfer.receive(Buffer.from('abc'));
  transfer.fail(new DownloadError('CONNECTION_LOST', 'cut'));
  await expect(transfer.response).rejects.toThrow('cut');
}

afterEach(() => jest.useRealTimers());

test.each([
  [3, 'def'],
  [0, 'abcdef'],
])('a cut download goes on from the offset that the server accepts: %i', async (offset, rest) => {
  const dir = tempDir();
  const file = join(dir, 'n'.repeat(255));
  await cutShort(file, 'v1');

  const transfer = begin({}, { file });
  expect(transfer.resume('v1')).toBe(3);
  transfer.start(head, 6, offset);
  transfer.receive(Buffer.from(rest));
  transfer.finish();
  await transfer.response;
  expect(transfer.received).toBe(6);
  expect(readFileSync(file, 'utf8')).toBe('abcdef');
  expect(readdirSync(dir)).toHaveLength(1);
});

test('a changed file starts over, waits for the disk, and clears away the old part', async () => {
  const dir = tempDir();
  await cutShort(join(dir, 'out'), 'v1');

  const transfer = begin({ download_file: join(dir, 'out') });
  expect(transfer.resume('v2')).toBe(0);
  transfer.start(head);
  const drained = transfer.receive(Buffer.alloc(2_000_000));
  expect(drained).toBeDefined();
  await drained;
  transfer.finish();
  await transfer.response;
  expect(readdirSync(dir)).toEqual(['out']);
});

test('a path that is a folder fails, and leaves nothing behind', async () => {
  const dir = tempDir({ 'out/file': '' });
  const transfer = begin({ download_file: join(dir, 'out') });
  transfer.start(head);
  transfer.finish();
  await expect(transfer.response).rejects.toMatchObject({ code: 'WRITE_FAILED' });
  expect(readdirSync(dir)).toEqual(['out']);
});

test('a handler can keep a body in memory', async () => {
  const transfer = begin({ download_file: join(tempDir(), 'out') }, { file: null });
  transfer.start(head);
  transfer.receive(Buffer.from('listing'));
  transfer.finish();
  expect(await transfer.response).toMatchObject({ text: 'listing', flags: [] });
});

test.each(['', 5, true])('download_file cannot be %j', (path) => {
  expect(() => begin({ download_file: path })).toThrow('download_file must be a path');
});

test('download_stall_timeout limits the pauses, not the whole', async () => {
  jest.useFakeTimers();
  const transfer = begin({ download_timeout: 1, download_stall_timeout: 10 });
  transfer.start(head);
  for (let piece = 0; piece < 5; piece++) {
    jest.advanceTimersByTime(9000);
    transfer.receive(Buffer.from('x'));
  }
  expect(transfer.ended).toBe(false);
  jest.advanceTimersByTime(10_000);
  await expect(transfer.response).rejects.toMatchObject({ code: 'TIMEOUT' });
});
