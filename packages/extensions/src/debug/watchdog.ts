// This file runs as a worker thread, and prints the main thread's stack when its heartbeats stop. A blocked thread runs
// no signal handlers, but the inspector can still interrupt it.
import { writeSync } from 'node:fs';
import { Session } from 'node:inspector';
import { parentPort, workerData } from 'node:worker_threads';

const seconds: number = workerData;
const STDERR = 2;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
let timer: NodeJS.Timeout | undefined;

function printMainStack(blockedFor: number): void {
  const session = new Session();
  session.connectToMainThread();
  session.post('Runtime.evaluate', { expression: 'new Error().stack' }, (_error, reply) => {
    session.disconnect();
    // The first two lines are the error's heading and the expression's own frame.
    const frames = String(reply?.result.value).split('\n').slice(2);
    if (frames.length === 0) return;
    writeSync(STDERR, `The process has been blocked for ${blockedFor} s\n${frames.join('\n')}\n`);
  });
}

/**
 * Restarts the timer. The stack is printed again each time that the wait doubles, because the first one may show code
 * that is merely slow, and a later one the endless loop.
 */
function watch(blockedFor = 0): void {
  const next = Math.max(2 * blockedFor, seconds);
  clearTimeout(timer);
  timer = setTimeout(
    () => {
      printMainStack(next);
      watch(next);
    },
    Math.min((next - blockedFor) * 1000, LONGEST_TIMER_MS),
  );
}

watch();
parentPort?.on('message', () => watch());
