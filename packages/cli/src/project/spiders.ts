import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { DraglineError, SettingsError, type Spider, type SpiderClass, suggestName, toError } from '@dragline/core';
import type { CrawlFlags } from '../command-line/crawl-flags.js';
import type { CliContext } from '../context.js';
import { loadModule } from '../modules/load-module.js';
import { spidersIn } from '../modules/load-spider.js';
import { UsageError } from '../usage-error.js';
import { loadProject, moduleFiles, requireRoot } from './project.js';
import { loadSettings } from './settings.js';

/** A spider of the project. */
export interface FoundSpider {
  readonly name: string;
  readonly file: string;
  readonly spiderClass: SpiderClass;
  /** An instance that never runs, to read its fields from. */
  readonly sample: Spider;
}

/** The spiders in `SPIDER_MODULES`, in the order of their names. A class with no name is a base for others. */
export async function loadSpiders(flags: CrawlFlags, context: CliContext): Promise<FoundSpider[]> {
  const root = requireRoot(await loadProject(context));
  const settings = await loadSettings(flags, context);
  const files = settings.get('SPIDER_MODULES').flatMap((entry) => {
    if (existsSync(resolve(root, entry))) return moduleFiles(resolve(root, entry));
    if (settings.getPriority('SPIDER_MODULES') === 'default') return [];
    throw new SettingsError(`SPIDER_MODULES names "${entry}", but ${root} has no such folder or file.`);
  });

  const found = new Map<SpiderClass, FoundSpider>();
  for (const file of files) {
    try {
      for (const spiderClass of spidersIn(await loadModule(file, context.home))) {
        // An index file only re-exports spiders, and `edit` needs the file that has the code.
        if (found.has(spiderClass) && /[\\/]index\.\w+$/.test(file)) continue;
        const sample = construct(spiderClass, file);
        if (sample.name) found.set(spiderClass, { name: sample.name, file, spiderClass, sample });
      }
    } catch (error) {
      if (!settings.get('SPIDER_LOADER_WARN_ONLY')) throw error;
      process.stderr.write(`${toError(error).message}\n`);
    }
  }
  return [...found.values()].sort((a, b) => a.name.localeCompare(b.name, 'en'));
}

/** The names of the spiders, each once. */
export const namesOf = (spiders: readonly FoundSpider[]): string[] => [...new Set(spiders.map(({ name }) => name))];

/** The one spider with a name. */
export function spiderNamed(name: string, spiders: readonly FoundSpider[]): FoundSpider {
  const named = spiders.filter((spider) => spider.name === name);
  if (named.length === 1) return named[0];
  if (named.length > 1) {
    const locations = named.map(({ spiderClass, file }) => `${spiderClass.name} in ${relative('.', file)}`);
    throw new UsageError(
      `${named.length} spiders are named "${name}": ${locations.join(', ')}. Give each its own name.`,
    );
  }
  throw new UsageError(`There is no spider named "${name}". ${hintFor(name, namesOf(spiders))}`);
}

/** The spiders whose name or `allowedDomains` cover a URL's host. */
export function spidersFor(url: string, spiders: readonly FoundSpider[]): FoundSpider[] {
  const host = `.${new URL(url).hostname}`;
  const covers = (domain: string) => host.endsWith(`.${domain.toLowerCase()}`);
  return spiders.filter(({ name, sample }) => [name, ...sample.allowedDomains].some(covers));
}

function hintFor(name: string, names: string[]): string {
  const meant = suggestName(name, names);
  if (meant) return `Did you mean "${meant}"?`;
  if (/\.m?[jt]s$/.test(name)) return `To run a file, use: dragline runspider ${name}`;
  if (names.length > 0) return `The spiders are: ${names.join(', ')}.`;
  return 'No file in SPIDER_MODULES exports a spider with a name. Make one with: dragline genspider NAME DOMAIN';
}

function construct(spiderClass: SpiderClass, file: string): Spider {
  try {
    return new spiderClass();
  } catch (thrown) {
    const cause = toError(thrown);
    const message = `Could not construct ${spiderClass.name} in ${relative('.', file)}: ${cause.message}`;
    throw new DraglineError('MODULE_NOT_LOADED', message, { cause });
  }
}
