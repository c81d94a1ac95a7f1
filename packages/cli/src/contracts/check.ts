import { redactUrls } from '@dragline/core';
import type { CrawlFlags } from '../command-line/crawl-flags.js';
import { type CliContext, EXIT } from '../context.js';
import { createCrawler } from '../crawl/create-crawler.js';
import { runCrawler } from '../crawl/run-crawl.js';
import { type FoundSpider, loadSpiders, spiderNamed } from '../project/spiders.js';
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
    if (exitCode === EXIT.ok) exitCode = code;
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
  return [heading, ...result.errors.map(describeError)].join('\n>>> ');
}

function describeError(error: Error): string {
  if ('code' in error) return error.message;
  // An error with no code comes from the user's own code, and its first frame says where.
  const [firstFrame = ''] = /\n +at .*/.exec(error.stack ?? '') ?? [];
  return `${error.name}: ${error.message}${firstFrame}`;
}
