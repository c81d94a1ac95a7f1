import { Crawler, type SpiderClass } from '@dragline/core';
import type { InternalCrawlerOptions } from '@dragline/core/internal';
import { type CrawlFlags, settingsFromFlags } from '../command-line/crawl-flags.js';
import type { CliContext } from '../context.js';
import { resolvePaths } from '../project/paths.js';
import { loadProject } from '../project/project.js';

/** What a command adds to the options that come from the project and the flags. */
export type CommandOptions = Omit<InternalCrawlerOptions, 'signal'>;

/** A crawler with the plugins and settings of the project, if there is one, and those of the flags. */
export async function createCrawler(
  spiderClass: SpiderClass,
  flags: CrawlFlags,
  context: CliContext,
  { plugins = [], settings, overrides, args, isolation }: CommandOptions = {},
): Promise<Crawler> {
  const project = await loadProject(context);
  const options: InternalCrawlerOptions = {
    plugins: [...project.plugins, ...plugins],
    settings: { ...project.settings, ...settings },
    overrides: { ...overrides, ...settingsFromFlags(flags) },
    args: { ...args, ...flags.arg },
    isolation,
  };
  const crawler = new Crawler(spiderClass, options);
  const givenNames = Object.keys({ ...options.settings, ...crawler.spider.customSettings, ...options.overrides });
  resolvePaths(crawler.settings, givenNames, project.root, context.home);
  return crawler;
}
