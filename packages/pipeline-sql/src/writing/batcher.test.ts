import { gate, onCleanup } from '@dragline/testing';
import { Batcher } from './batcher.js';

test('holds up its caller only once a full batch waits behind the one being written', async () => {
  const [written, slow] = [[], gate()];
  const batcher = new Batcher(2, async (batch) => {
    await slow.opened;
    written.push(batch);
  });
  const waits = [1, 2, 3, 4, 5].map((value) => batcher.add(value, 1));
  expect(waits.map(Boolean)).toEqual([false, false, false, true, true]);
  slow.open();
  await waits[4];
  expect(written[0]).toEqual([1, 2]);
  await batcher.flush();
  expect(written).toEqual([[1, 2], [3, 4], [5]]);
});

test('ends a batch after a second', async () => {
  jest.useFakeTimers();
  onCleanup(() => jest.useRealTimers());
  const written = [];
  new Batcher(500, async (batch) => void written.push(batch)).add(1, 1);
  await jest.advanceTimersByTimeAsync(999);
  expect(written).toEqual([]);
  await jest.advanceTimersByTimeAsync(1);
  expect(written).toEqual([[1]]);
});

test('ends a batch early when its values are large', async () => {
  const written = [];
  const batcher = new Batcher(500, async (batch) => void written.push(batch));
  for (const value of [1, 2, 3]) batcher.add(value, 5 * 2 ** 20);
  await batcher.flush();
  expect(written).toEqual([[1, 2], [3]]);
});
