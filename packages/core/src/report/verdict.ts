import type { Crawler } from '../crawler.js';
import { DraglineError } from '../errors.js';
import { checkComplete, runChecks, runDefaultChecks } from './checks.js';
import { Ledger } from './ledger.js';
import { buildReport, type CheckResult, type CrawlReport, type Standing } from './report.js';
import type { Totals } from './totals.js';

/** A failed check. It describes the crawl's result, unlike the failures in which something broke. */
export class CheckFailed extends DraglineError {}

/**
 * What the totals cover. A worker's own share may be a few requests that all failed, so the checks that need no setting
 * are never made on it.
 */
export type View = 'only process' | 'all workers' | 'own share';

const verdicts = new WeakMap<Crawler, Verdict>();

/** Judges a crawl when its engine has stopped, which is before its feeds are delivered. */
export class Verdict {
  /** The first of the user's checks that failed. The crawl's data must then replace no older data. */
  rejection: CheckResult | undefined;
  /** Whether no response reached a callback and no item came out, though requests were made. */
  hasNothingWorked = false;
  /** Checks that the user set, and that a plugin makes. */
  readonly pluginChecks: ((totals: Totals, standing: Standing) => CheckResult[])[] = [];
  readonly #crawler: Crawler;
  #reason = 'running';
  #checks: CheckResult[] = [];

  private constructor(crawler: Crawler) {
    this.#crawler = crawler;
  }

  static of(crawler: Crawler): Verdict {
    const verdict = verdicts.get(crawler) ?? new Verdict(crawler);
    verdicts.set(crawler, verdict);
    return verdict;
  }

  get standing(): Standing {
    const { spider, failures } = this.#crawler;
    const hasFailed = failures.some((failure) => !(failure instanceof CheckFailed));
    return { spider: spider.name, reason: this.#reason, hasFailed, checks: this.#checks };
  }

  /** The report as it stands. A caller that has just added up the totals can pass them in. */
  report(totals: Totals = Ledger.of(this.#crawler).totals): CrawlReport {
    const { standing } = this;
    // The check `complete` is made again, because a feed may have failed since the crawl was judged.
    const checks = standing.checks.map((check) =>
      check.name === 'complete' ? checkComplete(totals, standing) : check,
    );
    return buildReport(totals, { ...standing, checks });
  }

  /** Records the reason of a crawl that could not start, and so has no checks to run. */
  skip(reason: string): void {
    this.#reason = reason;
  }

  /** Runs the checks, and fails the crawl for each that does not pass. */
  judge(reason: string, view: View = 'only process'): void {
    const { settings, logger } = this.#crawler;
    const { totals, run } = Ledger.of(this.#crawler);
    this.#reason = reason;
    if (reason === 'finished' && view !== 'own share') this.#failIfNothingWorked(totals);

    const userChecks = runChecks(settings.get('CHECKS'), totals);
    userChecks.push(...this.pluginChecks.flatMap((check) => check(totals, this.standing)));
    if (settings.get('CHECKS_STRICT')) userChecks.push(checkComplete(totals, this.standing));
    this.rejection = userChecks.find(({ ok }) => !ok);

    // A user who stops a crawl expects no whole result. Failed checks then only explain why an old file is kept.
    const isCancelled = reason === 'shutdown';
    // If the crawl has failed already, a default check would only repeat that.
    const hasFailed = this.#crawler.failures.length > 0 || this.rejection !== undefined;
    const skipsDefaultChecks = isCancelled || hasFailed || view === 'own share';
    const thisRun = view === 'only process' ? run : totals;
    const failedDefaults = skipsDefaultChecks ? [] : runDefaultChecks(settings.get('CHECKS'), totals, thisRun);
    const isSuperseded = ({ name }: CheckResult) => failedDefaults.some((failed) => failed.name === name);
    this.#checks = [...userChecks.filter((check) => !isSuperseded(check)), ...failedDefaults];

    for (const { name, ok, message } of this.#checks) {
      if (ok) continue;
      if (isCancelled && name !== 'complete') logger.warning(message);
      else this.#crawler.fail(new CheckFailed('CHECK_FAILED', message));
    }
  }

  #failIfNothingWorked({ counts, items, causes }: Totals): void {
    const [first] = [...causes.failed, ...causes.handled, ...causes.missing];
    this.hasNothingWorked = first !== undefined && counts.pages === 0 && items.exported + counts.unchanged === 0;
    if (!this.hasNothingWorked || this.#crawler.failures.length > 0) return;
    const message = `Every request failed. The first was ${first.example}: ${first.message}`;
    this.#crawler.fail(new DraglineError('ALL_REQUESTS_FAILED', message));
  }
}
