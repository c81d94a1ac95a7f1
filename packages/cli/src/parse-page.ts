import { existsSync } from 'node:fs';
import { inspect } from 'node:util';
import {
  type Item,
  type Plugin,
  Request,
  type RequestMeta,
  type Response,
  type Spider,
  type SpiderClass,
  type SpiderMiddleware,
} from '@dragline/core';
import { parseJson } from '@dragline/core/internal';
import { type CallbackOutput, callbackNamed } from './callbacks.js';
import type { CliContext } from './context.js';
import type { CrawlFlags } from './crawl-options.js';
import { loadSpider } from './load-spider.js';
import { guessUrl } from './page-request.js';
import { findConfig } from './project/find-config.js';
import { loadProject } from './project/project.js';
import { type FoundSpider, loadSpiders, namesOf, spiderNamed, spidersFor } from './project/spiders.js';
import { createCrawler, runCrawler } from './run-crawl.js';
import { UsageError } from './usage-error.js';

interface ParseFlags extends CrawlFlags {
  spider?: string;
  callback?: string;
  rules?: boolean;
  depth: number;
  /** A JSON object, as is `cbkwargs`. */
  meta?: string;
  cbkwargs?: string;
  pipelines?: boolean;
  noitems?: boolean;
  nolinks?: boolean;
  nocolour?: boolean;
  verbose?: boolean;
}

/** A rule's extractor may be the user's own, and then need not be able to judge a bare URL. */
interface RuleLike {
  readonly linkExtractor: { matches?(url: string): boolean };
}

/** What the responses at each depth led to, from depth 1. */
class Levels {
  readonly all: CallbackOutput[] = [];

  of(response: Response | undefined): CallbackOutput {
    while (this.all.length < depthOf(response)) this.all.push({ items: [], requests: [] });
    return this.all[depthOf(response) - 1];
  }
}

const depthOf = (response: Response | undefined) => Number(response?.meta.parse_depth ?? 1);

/** `dragline parse` */
export async function parsePage(
  first: string,
  second: string | undefined,
  flags: ParseFlags,
  context: CliContext,
): Promise<number> {
  // `runspider` has the file first, so either order is taken.
  const [text, file] =
    second !== undefined && isSpiderFile(first) && !isSpiderFile(second) ? [second, first] : [first, second];
  const url = guessUrl(text);
  const spiderClass = await findSpider(url, file, flags, context);
  const levels = new Levels();
  const crawler = await createCrawler(spiderClass, flags, context, {
    plugins: [depthGate(levels, flags.depth)],
    isolation: { isInspecting: true, keepsPipelines: flags.pipelines },
  });

  const { spider, signals } = crawler;
  const request = firstRequest(spider, url, flags);
  spider.start = () => request;
  signals.connect('response_received', ({ response, request }) => 'parse_depth' in request.meta && levels.of(response));
  signals.connect('item_scraped', ({ item, response }) => levels.of(response).items.push(item));
  let hasThrown = false;
  signals.connect('spider_error', () => {
    hasThrown = true;
  });

  const code = await runCrawler(crawler);
  if (levels.all.length > 0) console.log(report(levels.all, flags));
  return code || Number(hasThrown);
}

const isSpiderFile = (name: string) => /\.m?[jt]s$/.test(name) && existsSync(name);

async function findSpider(
  url: string,
  file: string | undefined,
  flags: ParseFlags,
  context: CliContext,
): Promise<SpiderClass> {
  const { spider } = flags;
  if (file !== undefined && spider !== undefined) throw new UsageError('Give a file or --spider, not both.');
  const path = file ?? (spider !== undefined && isSpiderFile(spider) ? spider : undefined);
  if (path === undefined && findConfig() !== undefined) {
    return chooseSpider(url, flags, await loadSpiders(flags, context)).spiderClass;
  }

  const wanted = path ?? spider;
  if (wanted === undefined) {
    throw new UsageError("This needs a project, or else a spider's file: dragline parse URL spider.ts");
  }
  await loadProject(context);
  return loadSpider(wanted, context.home);
}

function chooseSpider(url: string, flags: ParseFlags, spiders: FoundSpider[]): FoundSpider {
  if (flags.spider !== undefined) return spiderNamed(flags.spider, spiders);
  const matches = spidersFor(url, spiders);
  if (matches.length === 1) return matches[0];
  const problem = matches.length === 0 ? "No spider's allowedDomains cover" : 'More than one spider covers';
  const choices = namesOf(matches.length > 0 ? matches : spiders).join(', ') || 'the project has none';
  throw new UsageError(`${problem} ${url}. Choose one with --spider: ${choices}.`);
}

function firstRequest(spider: Spider, url: string, { callback, rules, ...flags }: ParseFlags): Request {
  const meta = parseJson(flags.meta ?? '{}') as RequestMeta;
  const cbKwargs = parseJson(flags.cbkwargs ?? '{}') as object;
  const request = new Request(url, { meta, cbKwargs, dontFilter: true });
  if (callback !== undefined) return request.replace({ callback: callbackNamed(spider, callback) });
  if (!rules) return request;

  const known = (spider as Spider & { rules?: readonly RuleLike[] }).rules;
  if (!known) throw new UsageError(`--rules needs a CrawlSpider, and ${spider.name} is not one.`);
  const rule = known.findIndex(({ linkExtractor }) => linkExtractor.matches?.(url));
  if (rule < 0) throw new UsageError(`No rule of ${spider.name} matches ${url}.`);
  // As if the rule had found the link, so that its `cbKwargs` and `follow` count too.
  return request.replace({ callback: callbackNamed(spider, 'ruleCallback'), meta: { ...meta, rule } });
}

/** A spider middleware, nearest the engine, that notes each request and lets it go only within the depth. */
function depthGate(levels: Levels, maxDepth: number): Plugin {
  class DepthGate implements SpiderMiddleware {
    getProcessedRequest(request: Request, response: Response | undefined): Request | null {
      if (response) levels.of(response).requests.push(request);
      const depth = response ? depthOf(response) + 1 : Number(request.meta.parse_depth ?? 1);
      request.meta.parse_depth = depth;
      return depth <= maxDepth ? request : null;
    }
  }
  return { name: 'parse', defaults: { SPIDER_MIDDLEWARES_BASE: { parse: { use: DepthGate, order: -1 } } } };
}

function report(levels: CallbackOutput[], { verbose, noitems, nolinks, nocolour }: ParseFlags): string {
  const colors = !nocolour && process.stdout.isTTY && process.stdout.hasColors();
  const section = (title: string, list: Item[] | Request[]) => [
    `# ${title}  `.padEnd(78, '-'),
    inspect(list, { colors, depth: null, maxArrayLength: null, maxStringLength: null }),
    '',
  ];
  const level = (heading: string, { items, requests }: CallbackOutput) => [
    `>>> ${heading} <<<`,
    ...(noitems ? [] : section('Scraped Items', items)),
    ...(nolinks ? [] : section('Requests', requests)),
  ];

  if (verbose) return levels.flatMap((output, index) => level(`DEPTH LEVEL: ${index + 1}`, output)).join('\n');
  const total = { items: levels.flatMap(({ items }) => items), requests: levels.at(-1)?.requests ?? [] };
  return level(`STATUS DEPTH LEVEL ${levels.length}`, total).join('\n');
}
