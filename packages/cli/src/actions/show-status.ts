import type { CrawlReport } from '@dragline/core';
import { escapeControlCharacters, percent, withCommas } from '@dragline/core/internal';
import { readJobReport } from '@dragline/jobs';

const MAX_FAILURES = 10;

/** What `dragline status` prints. */
export async function showStatus(jobdir: string, asJson = false): Promise<string> {
  const report = await readJobReport(jobdir);
  if (asJson) return JSON.stringify(report, null, 2);
  // Field names and URLs may come from the pages, so their control characters are escaped.
  return describe(report).map(escapeControlCharacters).join('\n');
}

function describe({ spider, reason, complete, requests, items, fields, failures, checks }: CrawlReport): string[] {
  const lines = [
    `Spider:   ${spider}`,
    `State:    ${reason}, ${complete ? 'complete' : 'not complete'}`,
    `Requests: ${listValues(requests, withCommas)}`,
    `Items:    ${listValues(items, withCommas)}`,
  ];
  const coverage = listValues(fields, (share) => percent(Number(share.toFixed(4))));
  if (coverage !== '') lines.push(`Fields:   ${coverage}`);
  for (const { count, kind, example } of failures.slice(0, MAX_FAILURES)) {
    lines.push(`Failed:   ${withCommas(count)} with ${kind}, as ${example}`);
  }
  for (const { name, ok, message } of checks) lines.push(`Check:    ${name} ${ok ? 'passed' : 'failed'}. ${message}`);
  return lines;
}

/** Such as `1,180 done, 3 missing`. */
function listValues(values: object, format: (value: number) => string): string {
  return Object.entries(values)
    .map(([name, value]) => `${format(value)} ${name}`)
    .join(', ');
}
