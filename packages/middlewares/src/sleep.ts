import { setTimeout as sleep } from 'node:timers/promises';
import type { Crawler } from '@dragline/core';
import { isStopping } from '@dragline/core/internal';

const STOP_POLL_MS = 100;

/** Sleeps, but wakes early if the crawl begins to stop, so that a back-off never delays a shutdown. */
export async function sleepUnlessStopping(crawler: Crawler, milliseconds: number): Promise<void> {
  const end = performance.now() + milliseconds;
  while (!isStopping(crawler) && performance.now() < end) {
    await sleep(Math.min(STOP_POLL_MS, end - performance.now()));
  }
}
