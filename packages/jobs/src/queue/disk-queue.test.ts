import { createCrawl, tempDir } from '@dragline/testing';
import { JobStore } from '../store/job-store.js';
import { DiskQueue } from './disk-queue.js';

const textsOf = (count) => Array.from({ length: count }, (_, n) => `${count}-${n}`);

test('more entries than are held in memory come back once each, though a crash left some behind', async () => {
  const folder = tempDir();
  const { engine } = createCrawl({}).crawler;
  const run = async (use) => {
    const store = await JobStore.open(folder);
    const queue = new DiskQueue(store, engine);
    const push = (count) => {
      for (const text of textsOf(count)) queue.push(text, { key: 'site', priority: 0, order: 'lifo' });
    };
    use({ queue, push, commit: () => store.transaction(() => queue.write()) });
    queue.hosts.close();
    await store.close();
  };

  await run(({ push }) => push(40_500));
  await run(({ push, commit }) => {
    push(20_500);
    commit();
  });
  const taken = [];
  await run(({ queue }) => {
    for (let ticket = queue.take(); ticket; ticket = queue.take()) taken.push(ticket.text);
  });
  expect(taken.reverse().join()).toBe(textsOf(20_500).join());
});
