import { redactUrls } from '@dragline/core';
import { type CliContext, EXIT } from '../context.js';
import type { CrawlFlags } from '../crawl-options.js';
import { type FoundSpider, loadSpiders, spiderNamed } from '../project/spiders.js';
import { createCrawler, runCrawler } from '../run-crawl.js';
import { checkDuringCrawl, type SampleResult, samplesOf, verdictOf } from './run-contracts.js';

interface CheckFlags extends CrawlFlags {
  list?: boolean;
  verbose?: boolean;
}

/** `dragline check` */
export async function check(names: string[], flags: CheckFlags, context: CliContext): Promise<number> {
  process.env.DRAGLINE_CHECK = 'true';
  const all = await loadSpiders(flags, context);
  const spiders = names.length > 0 ? names.map((name) => spiderNamed(name, all)) : all;
  if (flags.list) return list(spiders, flags);

  const verdicts: string[] = [];
  let exitCode: number = EXIT.ok;
  for (const { name, spiderClass } of spiders.filter(({ sample }) => samplesOf(sample).length > 0)) {
    // The report says what went wrong, so the log is off unless the flags ask for it.
    const isLogWanted =
      flags.loglevel !== undefined || flags.logfile !== undefined || flags.set?.LOG_LEVEL !== undefined;
    const crawler = await createCrawler(spiderClass, flags, context, {
      isolation: { isInspecting: true },
      overrides: { LOG_ENABLED: isLogWanted },
    });
    const results = checkDuringCrawl(crawler);
    const code = await runCrawler(crawler);
    if (code === EXIT.interrupted) return code;
    exitCode ||= code;
    for (const result of results) {
      verdicts.push(verdictOf(result));
      if (flags.verbose || result.errors.length > 0) console.log(redactUrls(describe(name, result)));
    }
  }

  const passed = verdicts.filter((verdict) => verdict === 'PASSED').length;
  if (verdicts.length === 0) console.log('No spider has contracts.');
  else console.log(`${passed} passed, ${verdicts.length - passed} failed`);
  return passed < verdicts.length ? EXIT.failed : exitCode;
}

function list(spiders: readonly FoundSpider[], { verbose }: CheckFlags): number {
  for (const { name, sample } of spiders) {
    const callbacks = new Set(samplesOf(sample).map(([callback]) => `  * ${callback}`));
    if (verbose || callbacks.size > 0) console.log([name, ...callbacks].join('\n'));
  }
  return EXIT.ok;
}

function describe(spiderName: string, result: SampleResult): string {
  const heading = `[${verdictOf(result)}] ${spiderName}:${result.callback} ${result.url ?? ''}`.trimEnd();
  // An error with no code comes from the user's own code. Its first frame says where.
  const details = result.errors.map((error) =>
    'code' in error ? error.message : `${error.name}: ${error.message}${/\n +at .*/.exec(error.stack ?? '') ?? ''}`,
  );
  return [heading, ...details].join('\n>>> ');
}
