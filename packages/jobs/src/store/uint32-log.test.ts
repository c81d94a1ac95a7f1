import { tempDir } from '@dragline/testing';
import { JobStore } from './job-store.js';
import { Uint32Log } from './uint32-log.js';

test('words come back in order, though a commit holds several chunks, and without those of a failed one', async () => {
  const folder = tempDir();
  const run = async (use) => {
    const store = await JobStore.open(folder);
    const log = new Uint32Log(store, ['seen']);
    const stored = [...log.read()].flatMap((chunk) => [...chunk]);
    const push = (from, to) => {
      for (let word = from; word < to; word++) log.push(word);
    };
    use({ store, log, push });
    await store.close();
    return stored;
  };

  await run(({ store, log, push }) => {
    push(0, 150_000);
    store.transaction(() => log.write());
    push(150_000, 150_004);
    store.transaction(() => log.write());
  });
  await run(({ store, log, push }) => {
    push(150_004, 220_000);
    store.transaction(() => log.write());
    push(0, 4);
    const failing = () => {
      log.write();
      throw new Error('No space left');
    };
    expect(() => store.transaction(failing)).toThrow(`Could not write to ${folder}: No space left`);
  });
  const stored = await run(() => {});
  expect([stored.length, stored.every((word, index) => word === index)]).toEqual([220_000, true]);
});
