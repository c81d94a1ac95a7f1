import { mkdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Crawler } from '../crawler.js';
import { SettingsError, toError } from '../errors.js';
import type { CrawlReport } from './report.js';
import { Verdict } from './verdict.js';

const UPDATE_MS = 5000;

/** Runs a crawl, and keeps `REPORT_FILE` up to date from before its start to after its end. */
export async function withReportFile(crawler: Crawler, run: () => Promise<string>): Promise<string> {
  const path = crawler.settings.get('REPORT_FILE');
  if (path === null) return run();
  const write = (onError: (error: Error) => void) => {
    try {
      writeReport(path, crawler.report());
    } catch (cause) {
      onError(new SettingsError(`REPORT_FILE cannot be written: ${toError(cause).message}`, { cause }));
    }
  };

  let timer: NodeJS.Timeout | undefined;
  if (isReplaceable(path)) {
    // If this crawl is killed, the report of an earlier one must not pass for its own.
    write((error) => {
      throw error;
    });
    timer = setInterval(write, UPDATE_MS, () => {}).unref();
  }
  try {
    return await run();
  } catch (error) {
    Verdict.of(crawler).skip('start_failed');
    throw error;
  } finally {
    clearInterval(timer);
    write((error) => crawler.fail(error));
  }
}

/** A reader finds the old report or the new one, never half of one. A pipe or a device is written as it is. */
export function writeReport(path: string, report: CrawlReport, mode?: number): void {
  const text = `${JSON.stringify(report, null, 2)}\n`;
  if (isReplaceable(path)) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.part`, text, { mode });
    renameSync(`${path}.part`, path);
  } else if (path === '-') process.stdout.write(text);
  else writeFileSync(path, text, { flag: 'a' });
}

function isReplaceable(path: string): boolean {
  if (path === '-' || /^\/dev\/(std|fd\/)/.test(path)) return false;
  try {
    const found = statSync(path);
    return found.isFile() || found.isDirectory();
  } catch {
    return true;
  }
}
