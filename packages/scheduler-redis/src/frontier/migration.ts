import { setTimeout as sleep } from 'node:timers/promises';
import { DraglineError, type Logger } from '@dragline/core';
import type { Connection } from '../connection/connection.js';
import { totalsOfFormat1 } from '../totals/shared-totals.js';
import { FORMAT_VERSION } from './operations.js';

const POLL_MS = 250;
/** The keys of format 1 that format 2 has no use for. */
const OLD_KEYS = /^((host|queue|held|tickets):.*|leases|later|resting|offered|places)$/s;

/** What migrate.lua answers. */
type Step =
  /** It has not begun, because a worker of format 1 called at this time and may still be alive. */
  | { readonly lastCall: number }
  /** It has moved a chunk of requests. `isMoved` tells that none is left. */
  | { readonly cursor: string; readonly isMoved: boolean };

/** Turns an unfinished crawl of format 1 into format 2. It can be interrupted at any point, and run again. */
export async function migrate(connection: Connection, crawl: string, lease: number, logger: Logger): Promise<void> {
  const { client, prefix } = connection;
  const run = connection.script<Step>('migrate');
  const stats = Object.entries(await connection.withRetries(() => client.hgetall(`${prefix}:stats`)));
  const totals = totalsOfFormat1(Object.fromEntries(stats.map(([name, value]) => [name, Number(value)])));
  const step = (cursor: string, isTidied = false) =>
    connection.withRetries(() =>
      run({ version: FORMAT_VERSION, lease, process: 'format 1', totals, cursor, isTidied }),
    );

  logger.info(`Migrating the crawl "${crawl}" from format 1, once its workers have been silent for SCHEDULER_LEASE`);
  const first = await step('0');
  let last = first;
  while ('lastCall' in last) {
    // A time that has moved on shows that an old worker is still calling.
    if ('lastCall' in first && last.lastCall !== first.lastCall) {
      throw new DraglineError(
        'OLD_WORKERS_RUNNING',
        `Workers of an earlier Dragline are running the crawl "${crawl}". Stop them all, and start this one again.`,
      );
    }
    await sleep(POLL_MS);
    last = await step('0');
  }
  while ('isMoved' in last && !last.isMoved) last = await step(last.cursor);
  await connection.withRetries(() => removeOldKeys(connection));
  await step('0', true);
}

/** Format 1 never ran on a cluster, so one scan finds them all. */
async function removeOldKeys({ client, prefix }: Connection): Promise<void> {
  let cursor = '0';
  do {
    const [next, keys] = await client.scan(cursor, 'MATCH', `${prefix.replaceAll('*', '\\*')}:*`, 'COUNT', 1000);
    const old = keys.filter((key) => OLD_KEYS.test(key.slice(prefix.length + 1)));
    if (old.length > 0) await client.unlink(old);
    cursor = next;
  } while (cursor !== '0');
}
