import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { CrawlReport } from '@dragline/core';
import { writeReport } from '@dragline/core/internal';

const MAX_REPORTS = 30;
const REPORT_NAME = /^\d{4}-\d\d-\d\dT[\d.-]+Z\.json$/;

/** Keeps a run's report in `reports/`, named by the time at which the run began, and removes the oldest. */
export function keepReport(stateFolder: string, startedAt: number, report: CrawlReport): void {
  const folder = join(stateFolder, 'reports');
  writeReport(join(folder, `${new Date(startedAt).toISOString().replaceAll(':', '-')}.json`), report, 0o600);
  const names = readdirSync(folder).filter((name) => REPORT_NAME.test(name));
  for (const name of names.sort().slice(0, -MAX_REPORTS)) rmSync(join(folder, name));
}
