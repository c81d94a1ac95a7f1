import { existsSync } from 'node:fs';
import type { SpiderClass } from '@dragline/core';
import type { CrawlFlags } from '../command-line/crawl-flags.js';
import type { CliContext } from '../context.js';
import { loadSpider } from '../modules/load-spider.js';
import { findConfig } from '../project/find-config.js';
import { loadProject } from '../project/project.js';
import { type FoundSpider, loadSpiders, namesOf, spiderNamed, spidersFor } from '../project/spiders.js';
import { UsageError } from '../usage-error.js';

/** Whether an argument names a module that exists, rather than a URL or a spider. */
export const isSpiderFile = (name: string): boolean => /\.m?[jt]s$/.test(name) && existsSync(name);

/** The spider for `dragline parse`: that in a file, the one that `--spider` names, or the one that covers the URL. */
export async function chooseSpider(
  url: string,
  file: string | undefined,
  flags: CrawlFlags & { spider?: string },
  context: CliContext,
): Promise<SpiderClass> {
  if (file !== undefined && flags.spider !== undefined) throw new UsageError('Give a file or --spider, not both.');
  const wanted = file ?? flags.spider;
  const isFile = file !== undefined || (wanted !== undefined && isSpiderFile(wanted));
  if (!isFile && findConfig() !== undefined) {
    const spiders = await loadSpiders(flags, context);
    const found = wanted === undefined ? spiderCovering(url, spiders) : spiderNamed(wanted, spiders);
    return found.spiderClass;
  }

  if (wanted === undefined) {
    throw new UsageError("This needs a project, or else a spider's file: dragline parse URL spider.ts");
  }
  await loadProject(context);
  return loadSpider(wanted, context.home);
}

function spiderCovering(url: string, spiders: FoundSpider[]): FoundSpider {
  const matches = spidersFor(url, spiders);
  if (matches.length === 1) return matches[0];
  const problem = matches.length === 0 ? "No spider's allowedDomains cover" : 'More than one spider covers';
  const choices = namesOf(matches.length > 0 ? matches : spiders).join(', ') || 'the project has none';
  throw new UsageError(`${problem} ${url}. Choose one with --spider: ${choices}.`);
}
