import { type Callback, Request, type Response, Spider, type SpiderOutput } from '@dragline/core';
import { recordEarlyMistake } from '@dragline/core/internal';
import { followedBy, resolveMethod } from '../callbacks.js';
import { type Link, optionsOf } from '../links/link-extractor.js';
import { describeCallback, findRule, ruleIds } from '../rule-ids.js';
import type { Rule, RuleOptions } from './rule.js';

const HOOKS = ['callback', 'errback', 'processLinks', 'processRequest'] as const;

type Hook<Name extends (typeof HOOKS)[number]> = Exclude<RuleOptions[Name], string>;

/**
 * A spider that follows links by rules.
 *
 * @example
 * ```ts
 * export default class Catalogue extends CrawlSpider {
 *   name = 'catalogue';
 *   startUrls = ['https://shop.example/'];
 *   rules = [
 *     new Rule(new LinkExtractor({ allow: '/product/' }), { callback: this.parseProduct }),
 *     new Rule(new LinkExtractor({ restrictCss: 'nav' })),
 *   ];
 *
 *   parseProduct(response: Response) {
 *     return { name: response.css('h1').text() };
 *   }
 * }
 * ```
 */
export class CrawlSpider extends Spider {
  /** A link goes to the first rule that finds it. */
  rules: readonly Rule[] = [];

  /** Responses to requests with no callback go to the rules, even if a subclass uses `parse` as a rule's callback. */
  override get defaultCallback(): Callback<never> {
    return this.parseWithRules;
  }

  override validate(): void {
    const { rules } = this;
    for (const [index, { options }] of rules.entries()) {
      for (const name of HOOKS) {
        // This throws for a name that is not a method.
        const hook = this.#hook(rules, index, name);
        const isGivenAsUndefined = hook === undefined && name in options;
        if (!isGivenAsUndefined) continue;
        const message = `The ${name} of rules[${index}] is undefined. Check the method's name, or leave the option out.`;
        recordEarlyMistake(this, { kind: 'callback', message });
      }
    }
  }

  /** Handles the start pages, and others that were requested with no callback. The rules apply to them afterwards. */
  parseStartUrl(_response: Response, _cbKwargs?: object): SpiderOutput {
    return undefined;
  }

  /** Calls {@link parseStartUrl}, then follows the page's links by the rules. */
  parseWithRules(response: Response, cbKwargs?: object): SpiderOutput {
    return followedBy(this.parseStartUrl(response, cbKwargs), this.followRules(response));
  }

  /** The requests that the rules make from a page. */
  *followRules(response: Response): Generator<Request> {
    if (!mayHoldLinks(response)) return;
    const taken = new Set<string>();
    const { rules } = this;
    const ids = idsOf(rules);
    for (const [index, { linkExtractor, options }] of rules.entries()) {
      const processRequest = this.#hook(rules, index, 'processRequest');
      const found = linkExtractor.extractLinks(response).filter(({ url }) => !taken.has(url));
      const processLinks = this.#hook(rules, index, 'processLinks');
      const links: Iterable<Link> = processLinks?.call(this, found, response) ?? found;
      const { ruleCallback: callback, ruleErrback: errback } = this;

      for (const { url, text } of links) {
        taken.add(url);
        const meta = { rule: index, rule_id: ids[index], link_text: text };
        // An errback is set only if the rule has one. Without it, the engine logs the failure.
        const request = new Request(url, options.errback ? { callback, errback, meta } : { callback, meta });
        const processed = processRequest ? processRequest.call(this, request, response) : request;
        if (processed) yield processed;
      }
    }
  }

  /**
   * The callback of every request that a rule makes. The rule's index and id are in `meta`, so the request can be
   * stored.
   * @internal
   */
  protected ruleCallback(response: Response, cbKwargs: object): SpiderOutput {
    const { rules } = this;
    const index = findRule(response.request, idsOf(rules));
    const { follow, cbKwargs: ruleKwargs } = rules[index].options;
    const callback = this.#hook(rules, index, 'callback');
    const output = callback?.call(this, response, { ...ruleKwargs, ...cbKwargs });
    const followsLinks = follow ?? !callback;
    return followsLinks ? followedBy(output, this.followRules(response)) : output;
  }

  /** @internal */
  protected ruleErrback(error: Error, request: Request): SpiderOutput {
    const { rules } = this;
    return this.#hook(rules, findRule(request, idsOf(rules)), 'errback')?.call(this, error, request);
  }

  #hook<Name extends (typeof HOOKS)[number]>(
    rules: readonly Rule[],
    index: number,
    name: Name,
  ): Hook<Name> | undefined {
    const { options } = rules[index];
    // A misspelt `callback: this.parseItme` is undefined. That is an error, and not a rule without a callback.
    const isAbsent = name === 'callback' ? !(name in options) : options[name] === undefined;
    if (isAbsent) return undefined;
    return resolveMethod(this, options[name] as Hook<Name> | string, `The ${name} of rules[${index}]`);
  }
}

function idsOf(rules: readonly Rule[]): string[] {
  return ruleIds(rules, ({ linkExtractor, options: { callback, errback, cbKwargs, follow = !callback } }) => [
    optionsOf(linkExtractor) ?? linkExtractor.constructor?.name,
    [describeCallback(callback), describeCallback(errback), cbKwargs, follow],
  ]);
}

/** Parsing a large image or archive as HTML would take long and find nothing. */
function mayHoldLinks({ headers, body }: Response): boolean {
  const type = headers.get('Content-Type')?.toLowerCase();
  if (type !== undefined && /html|[/+]xml\b/.test(type)) return true;
  const isUnknown = type === undefined || /^(text\/plain|application\/octet-stream|$)/.test(type);
  // Markup begins with `<`, after any white space, byte order mark or the zero bytes of UTF-16.
  return isUnknown && /^[\s\0\xef\xbb\xbf\xfe\xff]*</.test(body.toString('latin1', 0, 1024));
}
