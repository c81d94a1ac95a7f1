import { createCrawl } from '@dragline/testing';

test('the barrier rejects if a component throws, and still asks the others', async () => {
  const { checkpoints } = createCrawl({}).crawler;
  const later = jest.fn();
  checkpoints.register('broken', {
    barrier() {
      throw new Error('The disk is full');
    },
  });
  checkpoints.register('later', { barrier: later });
  await expect(checkpoints.barrier()).rejects.toThrow('The disk is full');
  expect(later).toHaveBeenCalledTimes(1);
});

test("a component cannot take another's name, under which it would overwrite its state", () => {
  const { checkpoints } = createCrawl({}).crawler;
  checkpoints.register('prices', { save: () => 1 });
  expect(() => checkpoints.register('prices', { save: () => 2 })).toThrow('under the name "prices"');
});
