import type { Crawler } from '@dragline/core';
import { getEngineStatus } from '@dragline/extensions';

type Sample = readonly [value: number, labels?: Readonly<Record<string, string>>];

/** A crawl's metrics in Prometheus's text format. */
export function formatMetrics(crawler: Crawler, errorCount: number): string {
  const { spider, state, queued, downloading, scraping, hosts } = getEngineStatus(crawler);
  const stats = Object.entries(crawler.stats.getStats()).filter(
    (entry): entry is [string, number] => typeof entry[1] === 'number',
  );
  const stat = (key: string): Sample[] => [[Number(crawler.stats.getValue(key) ?? 0)]];
  const statsWithPrefix = (prefix: string, label: string) =>
    stats.flatMap(([key, value]): Sample[] =>
      key.startsWith(prefix) ? [[value, { [label]: key.slice(prefix.length) }]] : [],
    );

  const metrics: [name: string, help: string, samples: Sample[]][] = [
    ['requests_total', 'Requests sent.', stat('downloader/request_count')],
    ['responses_total', 'Responses, by status.', statsWithPrefix('downloader/response_status_count/', 'status')],
    ['response_bytes_total', 'Bytes received.', stat('downloader/response_bytes')],
    ['items_scraped_total', 'Items that passed the pipelines.', stat('item_scraped_count')],
    ['items_dropped_total', 'Items that a pipeline dropped.', stat('item_dropped_count')],
    ['errors_total', 'Failed requests, and errors in the spider and pipelines.', [[errorCount]]],
    ['queued_requests', 'Requests in the scheduler.', [[queued]]],
    ['host_queued_requests', 'The longest queues, by host.', hosts.map(({ host, queued }) => [queued, { host }])],
    ['downloading_requests', 'Requests in the downloader.', [[downloading]]],
    ['scraping_responses', 'Responses with the spider or the pipelines.', [[scraping]]],
    ['paused', 'Whether the crawl is paused.', [[Number(state === 'paused')]]],
    ['resident_memory_bytes', 'Memory that the process uses.', [[process.memoryUsage.rss()]]],
    ['stat', 'Every numeric stat, by key.', statsWithPrefix('', 'key')],
  ];

  const formatLabels = (labels: Sample[1]) =>
    Object.entries({ spider, ...labels }).map(
      ([name, text]) => `${name}="${escapeLabel(crawler.logger.redact(text))}"`,
    );
  return metrics
    .flatMap(([name, help, samples]) => [
      `# HELP dragline_${name} ${help}\n`,
      `# TYPE dragline_${name} ${name.endsWith('_total') ? 'counter' : 'gauge'}\n`,
      ...samples.map(([value, labels]) => `dragline_${name}{${formatLabels(labels)}} ${formatValue(value)}\n`),
    ])
    .join('');
}

const escapeLabel = (text: string) => text.replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n');

function formatValue(value: number): string {
  if (value === Infinity) return '+Inf';
  return value === -Infinity ? '-Inf' : String(value);
}
