import { inspect } from 'node:util';
import {
  type Item,
  type Plugin,
  Request,
  type RequestMeta,
  type Response,
  type Spider,
  type SpiderMiddleware,
} from '@dragline/core';
import { parseJson } from '@dragline/core/internal';
import { type CallbackOutput, callbackNamed } from '../callbacks/callbacks.js';
import type { CrawlFlags } from '../command-line/crawl-flags.js';
import { type CliContext, EXIT } from '../context.js';
import { createCrawler } from '../crawl/create-crawler.js';
import { runCrawler } from '../crawl/run-crawl.js';
import { guessUrl } from '../page-request.js';
import { UsageError } from '../usage-error.js';
import { chooseSpider, isSpiderFile } from './choose-spider.js';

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

/** As much of a CrawlSpider's rule as `--rules` needs. A user's own link extractor may lack `matches`. */
interface RuleLike {
  readonly linkExtractor: { matches?(url: string): boolean };
}

/** What the responses at each depth led to, from depth 1. */
class Levels {
  readonly all: CallbackOutput[] = [];

  /** The output of a response's level, which is added if it is new. */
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
  const isFileFirst = second !== undefined && isSpiderFile(first) && !isSpiderFile(second);
  const [text, file] = isFileFirst ? [second, first] : [first, second];
  const url = guessUrl(text);
  const spiderClass = await chooseSpider(url, file, flags, context);
  const levels = new Levels();
  const crawler = await createCrawler(spiderClass, flags, context, {
    plugins: [depthLimitPlugin(levels, flags.depth)],
    isolation: { isInspecting: true, keepsPipelines: flags.pipelines },
  });

  const { spider, signals } = crawler;
  const request = firstRequest(spider, url, flags);
  spider.start = () => request;
  signals.connect('response_received', ({ response, request }) => {
    // A level is shown even if its responses yield nothing. Responses such as robots.txt belong to no level.
    if ('parse_depth' in request.meta) levels.of(response);
  });
  signals.connect('item_scraped', ({ item, response }) => levels.of(response).items.push(item));
  let hasThrown = false;
  signals.connect('spider_error', () => {
    hasThrown = true;
  });

  const code = await runCrawler(crawler);
  if (levels.all.length > 0) console.log(report(levels.all, flags));
  return code === EXIT.ok && hasThrown ? EXIT.failed : code;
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

/** A spider middleware, nearest the engine, that records each request and drops those beyond the depth. */
function depthLimitPlugin(levels: Levels, maxDepth: number): Plugin {
  class DepthLimit implements SpiderMiddleware {
    getProcessedRequest(request: Request, response: Response | undefined): Request | null {
      if (response) levels.of(response).requests.push(request);
      const depth = response ? depthOf(response) + 1 : Number(request.meta.parse_depth ?? 1);
      request.meta.parse_depth = depth;
      return depth <= maxDepth ? request : null;
    }
  }
  return { name: 'parse', defaults: { SPIDER_MIDDLEWARES_BASE: { parse: { use: DepthLimit, order: -1 } } } };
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
