import { type Request, takeFaultyOptions } from '../messages/request.js';
import { OPTION_NAMES } from '../messages/request-options.js';
import type { Spider } from '../spider.js';
import { RecentMap } from '../util/recent-map.js';
import { classSourceOf, isReadByClass, memberNames } from './class-source.js';
import { metaKeyMistake, SETTABLE_META_KEYS } from './meta-keys.js';
import { type Mistake, mistakesOf } from './mistakes.js';
import { suggestTypo } from './suggest-typo.js';

const USE_JSON_REQUEST = 'To send JSON, use new JsonRequest(url, { data }); for a form, FormRequest and formdata.';
const USE_QUERY = "To send a query, use new FormRequest(url, { method: 'GET', formdata }).";

/** Options of other request classes, of Python's requests and of fetch. */
const FOREIGN_OPTIONS = new Map([
  ['data', USE_JSON_REQUEST],
  ['json', USE_JSON_REQUEST],
  ['formdata', 'To send a form, use FormRequest.'],
  ['params', USE_QUERY],
  ['searchParams', USE_QUERY],
  ['timeout', 'Set meta.download_timeout.'],
  ['proxies', 'Set meta.proxy.'],
  ['playwright', 'Set meta.browser.'],
  ['encoding', 'A string body is sent as UTF-8; pass bytes for another encoding.'],
]);

/** Matches the source of a read from meta, such as `response.meta` or `response.request.meta?`. */
const FROM_META = String.raw`(?:\w+\.){0,2}meta\??`;
const REMEMBERED_NAMES = 1000;

/**
 * Looks for mistakes in the requests that a spider yields. The result for each option name and meta key is cached, so
 * most requests cost only a few look-ups.
 */
export class RequestCheck {
  readonly #spider: Spider;
  /** In both caches, `null` means that the name was checked and is fine. */
  readonly #byOption = new RecentMap<string, Mistake | null>(REMEMBERED_NAMES);
  readonly #byMetaKey = new RecentMap<string, Mistake | null>(REMEMBERED_NAMES);

  constructor(spider: Spider) {
    this.#spider = spider;
  }

  check(request: Request): void {
    const faulty = takeFaultyOptions(request);
    if (faulty) {
      for (const name of faulty) this.#checkName(name, request, this.#byOption, this.#optionMistake);
    }
    for (const key in request.meta) this.#checkName(key, request, this.#byMetaKey, this.#metaMistake);
    if ('dont_filter' in request || 'cb_kwargs' in request) {
      const message = 'A request has no dont_filter or cb_kwargs. Use request.replace({ dontFilter, cbKwargs }).';
      mistakesOf(this.#spider.crawler).report({ kind: 'option', message }, request);
    }
  }

  #checkName(
    name: string,
    request: Request,
    cache: RecentMap<string, Mistake | null>,
    findMistake: (name: string, request: Request) => Mistake | undefined,
  ): void {
    let mistake = cache.get(name);
    if (mistake === undefined) {
      mistake = findMistake.call(this, name, request) ?? null;
      cache.set(name, mistake);
    }
    if (mistake) mistakesOf(this.#spider.crawler).report(mistake, request);
  }

  #metaMistake(key: string): Mistake | undefined {
    const mistake = metaKeyMistake(key);
    return mistake && !isReadByClass(this.#spider, key, FROM_META) ? mistake : undefined;
  }

  #optionMistake(name: string, request: Request): Mistake | undefined {
    if (name === 'callback' || name === 'errback') return this.#missingMethodMistake(name);
    if (FOREIGN_OPTIONS.has(name)) return unknownOption(name, FOREIGN_OPTIONS.get(name));
    // `new Request(options.url, options)` is valid, and a user's subclass may pass its own options on to `super`.
    if (name in request || isReadByClass(request, name)) return undefined;
    const meant = suggestTypo(name, [...OPTION_NAMES, 'formdata', 'data']);
    if (meant) return unknownOption(name, `Did you mean "${meant}"?`);
    const key = suggestTypo(name, SETTABLE_META_KEYS);
    return unknownOption(name, key && `Set meta.${key}.`);
  }

  #missingMethodMistake(role: 'callback' | 'errback'): Mistake {
    const spider = this.#spider;
    const uses = classSourceOf(spider).matchAll(new RegExp(`\\b${role}\\s*[:=]\\s*this\\.(\\w+)`, 'g'));
    const usedNames = new Set(Array.from(uses, ([, name]) => name));
    const missing = [...usedNames].filter((name) => !(name in spider));
    const causes = missing.map((name) => {
      const meant = suggestTypo(name, memberNames(spider));
      const hint = meant ? ` Did you mean ${meant}?` : '';
      return `${spider.constructor.name} has no method ${name}.${hint}`;
    });
    const effect = role === 'callback' ? 'its page goes to the default callback' : 'its failure goes to the log';
    const cause = causes.join(' ') || "Check the method's name, or leave the option out.";
    return { kind: 'callback', message: `A request's ${role} is undefined, so ${effect}. ${cause}` };
  }
}

function unknownOption(name: string, advice = 'Data of your own goes in cbKwargs or meta.'): Mistake {
  return { kind: 'option', message: `A request has no option "${name}", so it is ignored. ${advice}` };
}
