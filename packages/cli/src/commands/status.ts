import type { CrawlReport } from '@dragline/core';
import type { Command } from 'commander';
import { addCommand } from '../add-command.js';

const MAX_FAILURES = 10;

/** `dragline status JOBDIR` */
export function addStatus(program: Command): void {
  addCommand(program, 'status', 'Show where a job stands, running or not', 'dragline status job')
    .argument('<JOBDIR>', "the job's folder")
    .option('--json', 'print the report as JSON')
    .action(async (jobdir: string, { json }: { json?: boolean }) => {
      const [{ readJobReport }, internal] = await Promise.all([
        import('@dragline/jobs'),
        import('@dragline/core/internal'),
      ]);
      const report = await readJobReport(jobdir);
      // Field names and URLs may come from the pages.
      console.log(json ? JSON.stringify(report, null, 2) : describe(report, internal).map(internal.defuse).join('\n'));
    });
}

function describe(report: CrawlReport, { withCommas, percent }: typeof import('@dragline/core/internal')): string[] {
  const list = (counts: object, format: (value: number) => string) =>
    Object.entries(counts).map(([name, value]) => `${format(value)} ${name}`);
  const fields = list(report.fields, (share) => percent(Number(share.toFixed(4))));
  return [
    `Spider:   ${report.spider}`,
    `State:    ${report.reason}, ${report.complete ? 'complete' : 'not complete'}`,
    `Requests: ${list(report.requests, withCommas).join(', ')}`,
    `Items:    ${list(report.items, withCommas).join(', ')}`,
    ...(fields.length > 0 ? [`Fields:   ${fields.join(', ')}`] : []),
    ...report.failures
      .slice(0, MAX_FAILURES)
      .map(({ count, kind, example }) => `Failed:   ${withCommas(count)} with ${kind}, as ${example}`),
    ...report.checks.map(({ name, ok, message }) => `Check:    ${name} ${ok ? 'passed' : 'failed'}. ${message}`),
  ];
}
