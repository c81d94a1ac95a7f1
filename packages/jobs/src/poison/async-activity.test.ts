import { setTimeout as sleep } from 'node:timers/promises';
import { watchAsyncActivity } from './async-activity.js';

test('code is running between its awaits, and not while other code runs', async () => {
  let isRunning = false;
  const seenByOthers = [];
  const others = setInterval(() => seenByOthers.push(isRunning), 1);
  const stop = watchAsyncActivity((value) => {
    isRunning = value;
  });
  const seenByItself = [isRunning];
  while (seenByOthers.length < 3) {
    await sleep(2);
    seenByItself.push(isRunning);
  }
  stop();
  clearInterval(others);
  expect([new Set(seenByItself), new Set(seenByOthers)]).toEqual([new Set([true]), new Set([false])]);
});
