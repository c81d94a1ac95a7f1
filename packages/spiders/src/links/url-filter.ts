import { domainToASCII } from 'node:url';
import { DraglineError } from '@dragline/core';
import { compilePatterns, listOf, matchesAny, type OneOrMany, type Pattern, readableUrl } from '../patterns.js';
import { IGNORED_EXTENSIONS } from './ignored-extensions.js';

export interface UrlFilterOptions {
  /** The absolute URL must match one of these. The default allows all. */
  allow?: OneOrMany<Pattern>;
  /** The absolute URL must match none of these. It wins over `allow`. */
  deny?: OneOrMany<Pattern>;
  /** Only these domains and their subdomains. With a port, only that port. */
  allowDomains?: OneOrMany<string>;
  /** Not these domains or their subdomains. */
  denyDomains?: OneOrMany<string>;
  /** Replaces `IGNORED_EXTENSIONS`. */
  denyExtensions?: OneOrMany<string>;
}

/** The tests that need only a link's URL. */
export class UrlFilter {
  readonly #allow: RegExp[];
  readonly #deny: RegExp[];
  readonly #allowDomains: string[];
  readonly #denyDomains: string[];
  readonly #extension: RegExp | undefined;

  constructor({ allow, deny, allowDomains, denyDomains, denyExtensions = IGNORED_EXTENSIONS }: UrlFilterOptions) {
    this.#allow = compilePatterns('allow', allow);
    this.#deny = compilePatterns('deny', deny);
    this.#allowDomains = listOf(allowDomains).map(toSuffix);
    this.#denyDomains = listOf(denyDomains).map(toSuffix);
    const extensions = listOf(denyExtensions).map((name) => name.replace(/^\./, '').replace(/\W/g, '\\$&'));
    // Servlets add ;jsessionid=... to a file's name.
    this.#extension = extensions.length > 0 ? new RegExp(`\\.(?:${extensions.join('|')})(?:;[^/]*)?$`, 'i') : undefined;
  }

  accepts(url: URL): boolean {
    if (this.#allow.length > 0 && !matchesUrl(this.#allow, url)) return false;
    if (matchesUrl(this.#deny, url) || this.#extension?.test(url.pathname)) return false;
    if (this.#allowDomains.length > 0 && !isWithin(url, this.#allowDomains)) return false;
    return this.#denyDomains.length === 0 || !isWithin(url, this.#denyDomains);
  }
}

function matchesUrl(patterns: readonly RegExp[], url: URL): boolean {
  if (patterns.length === 0) return false;
  if (matchesAny(patterns, url.href)) return true;
  const readable = readableUrl(url);
  return readable !== url.href && matchesAny(patterns, readable);
}

function toSuffix(domain: string): string {
  const [, name, port = ''] = /^\.?([^/]*?)(:\d+)?$/.exec(domain) ?? [];
  const ascii = name && domainToASCII(name);
  if (!ascii) throw new DraglineError('INVALID_DOMAIN', `"${domain}" is not a domain, such as example.com.`);
  return `.${ascii}${port}`;
}

function isWithin(url: URL, suffixes: readonly string[]): boolean {
  const name = `.${url.hostname}`;
  const withPort = `${name}:${url.port || (url.protocol === 'https:' ? 443 : 80)}`;
  return suffixes.some((suffix) => name.endsWith(suffix) || withPort.endsWith(suffix));
}
