import type { Crawler, EngineStatus } from '@dragline/core';

/** One host's share of the work. */
export interface HostReport {
  /** The key of its download slot. */
  readonly host: string;
  readonly queued: number;
  readonly transferring: number;
  readonly concurrency: number;
  readonly delay: number;
}

/** What the engine is doing, as plain data. */
export interface EngineReport extends EngineStatus {
  readonly spider: string;
  readonly elapsed_seconds: number;
  /** Requests in the scheduler. */
  readonly queued: number;
  /** The hosts with the longest queues, longest first. Empty if the scheduler does not report its queues. */
  readonly hosts: readonly HostReport[];
}

const MAX_HOSTS = 20;

/** A snapshot of a crawl's engine, queues and busiest hosts. */
export function getEngineStatus(crawler: Crawler): EngineReport {
  const { engine, spider, stats } = crawler;
  const sizes = engine.queueSizes();
  const queues = [...(sizes ?? [])].sort(([, a], [, b]) => b - a);
  const notDequeued = stats.getValue<number>('scheduler/enqueued', 0) - stats.getValue<number>('scheduler/dequeued', 0);
  // In a shared crawl, a worker dequeues requests that others queued, so the scheduler reports the real count.
  const waiting = stats.getValue<number>('scheduler/waiting', Math.max(notDequeued, 0));
  return {
    spider: spider.name,
    ...engine.status,
    elapsed_seconds: (Date.now() - Number(stats.getValue('start_time') ?? Date.now())) / 1000,
    queued: sizes ? queues.reduce((sum, [, size]) => sum + size, 0) : waiting,
    hosts: queues.slice(0, MAX_HOSTS).map(([host, queued]) => {
      const { transferring, concurrency, delay } = engine.slots.get(host);
      return { host, queued, transferring, concurrency, delay };
    }),
  };
}

/** {@link getEngineStatus} as text. */
export function formatEngineStatus(crawler: Crawler): string {
  const { hosts, ...totals } = getEngineStatus(crawler);
  return [
    'Engine status',
    ...Object.entries(totals).map(([name, value]) => `${name.padEnd(16)}: ${value}`),
    ...hosts.map(
      ({ host, queued, transferring, concurrency, delay }) =>
        `${host}: ${queued} queued, ${transferring} of ${concurrency} downloading, ${delay.toFixed(2)} s delay`,
    ),
  ].join('\n');
}
