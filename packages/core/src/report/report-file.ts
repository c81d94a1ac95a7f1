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
  const tryWrite = (): Error | undefined => {
    try {
      writeReport(path, crawler.report());
      return undefined;
    } catch (cause) {
      return new SettingsError(`REPORT_FILE cannot be written: ${toError(cause).message}`, { cause });
    }
  };

  let timer: NodeJS.Timeout | undefined;
  if (isReplaceable(path)) {
    // It is written at once, so that an earlier crawl's report cannot pass for this one's if this one is killed.
    const error = tryWrite();
    if (error) throw error;
    // An update that fails is ignored. If the cause lasts, the final write reports it.
    timer = setInterval(tryWrite, UPDATE_MS).unref();
  }
  try {
    return await run();
  } catch (error) {
    Verdict.of(crawler).skip('start_failed');
    throw error;
  } finally {
    clearInterval(timer);
    const error = tryWrite();
    if (error) crawler.fail(error);
  }
}

/** Replaces a file atomically, so that a reader never finds half a report. A pipe or a device is appended to. */
export function writeReport(path: string, report: CrawlReport, mode?: number): void {
  const text = `${JSON.stringify(report, null, 2)}\n`;
  if (isReplaceable(path)) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.part`, text, { mode });
    renameSync(`${path}.part`, path);
  } else if (path === '-') {
    process.stdout.write(text);
  } else {
    writeFileSync(path, text, { flag: 'a' });
  }
}

/** Whether a path is not a stream. A folder counts too, so that writing to it fails before the crawl and not after. */
function isReplaceable(path: string): boolean {
  if (path === '-' || /^\/dev\/(std|fd\/)/.test(path)) return false;
  try {
    const found = statSync(path);
    return found.isFile() || found.isDirectory();
  } catch {
    return true;
  }
}
