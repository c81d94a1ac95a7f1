import type { Crawler } from '@dragline/core';
import { mistakesOf, withCommas } from '@dragline/core/internal';

const MAX_MISTAKES = 10;
const MAX_URL_LENGTH = 200;

/** The summary's lines on what the spider's author probably did not mean. */
export function mistakeLines(crawler: Crawler): string[] {
  return [...mistakeTable(crawler), ...unmatchedSitemapEntries(crawler)];
}

function mistakeTable(crawler: Crawler): string[] {
  const total = crawler.stats.getValue<number>('slips/count', 0);
  if (total === 0) return [];
  const shown = [...mistakesOf(crawler).counts].sort(([, a], [, b]) => b - a).slice(0, MAX_MISTAKES);
  // The stats also count the mistakes of a job's earlier runs.
  const others = total - shown.reduce((sum, [, count]) => sum + count, 0);
  if (others > 0) shown.push(['Others, which the log names', others]);
  const width = withCommas(total).length;
  return [
    'Mistakes in the code:',
    ...shown.map(([message, count]) => `  ${withCommas(count).padStart(width)}  ${message}`),
  ];
}

function unmatchedSitemapEntries({ stats }: Crawler): string[] {
  const count = stats.getValue<number>('sitemap/unmatched', 0);
  if (count === 0) return [];
  const example = stats.getValue<string>('sitemap/unmatched_example', '').slice(0, MAX_URL_LENGTH);
  return [`No rule in sitemapRules matched ${withCommas(count)} of the sitemaps' entries, such as ${example}`];
}
