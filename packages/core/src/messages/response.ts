import { isUtf8 } from 'node:buffer';
import { repairUtf8 } from '@dragline/encodings';
import { type JsonOptions, type JsonValue, Selector, type SelectorList, type XPathOptions } from '@dragline/selectors';
import { parseJson, startsLikeJson, startsLikeXhtml, xhtmlToHtml } from '@dragline/selectors/internal';
import { checkEncoding, decode, readsAsUtf8 } from '../encodings/codecs.js';
import { detectEncoding, fromHeader } from '../encodings/encoding.js';
import { DraglineError, toError } from '../errors.js';
import type { Logger } from '../log/logger.js';
import { checkTargets, encodeQuery, hrefOf, type LinkTarget, noLink, optionsIn } from '../urls/links.js';
import { parseUrl } from '../urls/parse-url.js';
import { redactUrls } from '../util/redact.js';
import { Headers, type HeadersInit } from './headers.js';
import { Request, type RequestOptions, toBuffer } from './request.js';

export interface ResponseOptions {
  /** The default is 200. */
  status?: number;
  headers?: HeadersInit;
  /** A string is stored as UTF-8, and read back as such. */
  body?: string | Uint8Array;
  /** Overrides the detected encoding. */
  encoding?: string;
  request?: Request;
  flags?: readonly string[];
}

/** Links that start a program rather than lead to a page. */
const NOT_PAGES = new Set(['mailto:', 'javascript:', 'tel:', 'sms:', 'about:']);

const NOT_ASCII = /[\u0080-\uFFFF]/;
/** How much of a body is looked at to tell what kind of document it is. */
const SNIFFED_BYTES = 1024;
/** In XML, comments and declarations may stand before the root element. */
const PROLOG_BYTES = 16 * 1024;

/** Gives a response its crawl's log, and the request that it answers if it was made without one. */
export let bindResponse: (response: Response, request: Request, logger: Logger) => Response;

/**
 * The result of a download. Decoding and parsing happen on first use, once.
 *
 * @example
 * ```ts
 * const response = new Response('https://books.example/novels/', { body: '<h1>Novels</h1>' });
 * response.status; // => 200
 * response.css('h1').text(); // => 'Novels'
 * response.urljoin('dune'); // => 'https://books.example/novels/dune'
 * ```
 */
export class Response {
  readonly url: string;
  readonly status: number;
  readonly headers: Headers;
  readonly body: Buffer;
  /** Labels such as `cached` or `download_stopped`. */
  readonly flags: string[];
  readonly #givenEncoding: string | undefined;
  readonly #isFromString: boolean;
  #request: Request | undefined;
  #logger: Logger | undefined;
  #encoding: string | undefined;
  #text: string | undefined;
  #selector: Selector | undefined;
  #baseUrl: string | undefined;

  constructor(url: string, { status = 200, headers, body, encoding, request, flags = [] }: ResponseOptions = {}) {
    this.url = url;
    this.status = status;
    this.headers = new Headers(headers);
    this.body = toBuffer(body);
    this.flags = [...flags];
    this.#request = request;
    this.#isFromString = typeof body === 'string';
    this.#givenEncoding = this.#isFromString ? 'utf-8' : encoding && checkEncoding(encoding);
  }

  static {
    bindResponse = (response, request, logger) => {
      response.#logger = logger;
      response.#request ??= request;
      return response;
    };
  }

  /** The request that this answers. After a redirect or retry, the last one. */
  get request(): Request {
    this.#request ??= new Request(this.url);
    return this.#request;
  }

  // The type is not imported as `RequestMeta`, which would miss the keys that users add by `declare module 'dragline'`.
  /** The request's `meta`. */
  get meta(): Request['meta'] {
    return this.request.meta;
  }

  /** The WHATWG name of the body's encoding, such as `utf-8` or `windows-1252`. */
  get encoding(): string {
    this.#encoding ??= this.#givenEncoding ?? detectEncoding(this.body, this.headers.get('Content-Type'));
    return this.#encoding;
  }

  /** The body as text, without a byte order mark. Bytes that make no sense become U+FFFD. */
  get text(): string {
    this.#text ??= decode(this.body, this.encoding);
    return this.#text;
  }

  /** The parsed document: HTML, XML or JSON. Namespaces that are registered on it apply to {@link xpath} too. */
  get selector(): Selector {
    this.#selector ??= this.#parse();
    return this.#selector;
  }

  /**
   * The body, parsed as JSON. An integer too long for a number is a `bigint`. `NaN`, JSONP and guards such as `)]}'`
   * are read too. The type is your claim: it is not checked.
   *
   * @example
   * ```ts
   * const response = new Response('https://api.example/books', { body: '{"titles": ["Dune", "Emma"]}' });
   * response.json<{ titles: string[] }>().titles; // => ['Dune', 'Emma']
   * ```
   */
  json<T = unknown>(options?: JsonOptions): T {
    try {
      return parseJson(this.#jsonText(), options) as T;
    } catch (cause) {
      if (toError(cause).name === 'TypeError') throw cause;
      throw new DraglineError('INVALID_JSON', `The body of ${this} is not JSON: ${toError(cause).message}`, { cause });
    }
  }

  /**
   * The matches of a CSS query, which may end in `::text` or `::attr(name)`. A JSON body has none.
   *
   * @example
   * ```ts
   * const body = '<a href="/dune">Dune</a> <a href="/emma">Emma</a>';
   * const response = new Response('https://books.example/', { body });
   * response.css('a::text').get(); // => 'Dune'
   * response.css('a::attr(href)').getAll(); // => ['/dune', '/emma']
   * ```
   */
  css(query: string): SelectorList {
    return this.selector.css(query);
  }

  /**
   * The results of an XPath 1.0 query. A JSON body has none.
   *
   * @example
   * ```ts
   * const response = new Response('https://books.example/', { body: '<dl><dt>Pages<dd>412<dt>Year<dd>1965</dl>' });
   * response.xpath('//dt[. = "Year"]/following-sibling::dd[1]/text()').get(); // => '1965'
   * ```
   */
  xpath(query: string, options?: XPathOptions): SelectorList {
    return this.selector.xpath(query, options);
  }

  /** The results of a JMESPath query. A page has none, but a body that claims to be JSON and is not throws. */
  jmespath<Result = JsonValue>(query: string): SelectorList<Result> {
    const isBrokenJson = this.selector.tagName !== undefined && this.#contentType().includes('json');
    // Parsing it again throws the error that says what is wrong.
    if (isBrokenJson) this.json();
    return this.selector.jmespath<Result>(query);
  }

  /** Makes a link absolute as a browser would, heeding `<base href>`. */
  urljoin(href: string): string {
    return parseUrl(this.#encodeLink(href), this.#resolveBaseUrl()).href;
  }

  /**
   * A request for a link, which may be relative.
   *
   * @example
   * ```ts
   * *parse(response: Response) {
   *   const next = response.css('a.next::attr(href)').get();
   *   if (next) yield response.follow(next, { callback: this.parsePage });
   * }
   * ```
   */
  follow<K extends object>(target: LinkTarget, options?: RequestOptions<K>): Request<K> {
    const href = hrefOf(target);
    if (href === undefined) throw noLink(target, this);
    return new Request(parseUrl(this.#encodeLink(href), this.#resolveBaseUrl()), options ?? optionsIn<K>(target));
  }

  /**
   * A request for each link. Elements with no `href`, broken URLs and `mailto:` and its like are left out.
   *
   * @example
   * ```ts
   * *parse(response: Response) {
   *   yield* response.followAll(response.css('.product a'), { callback: this.parseProduct });
   * }
   * ```
   */
  followAll<K extends object>(targets: Iterable<LinkTarget>, options?: RequestOptions<K>): Request<K>[] {
    checkTargets(targets);
    const requests: Request<K>[] = [];
    for (const target of targets) {
      const href = hrefOf(target);
      const url = href === undefined ? null : URL.parse(this.#encodeLink(href), this.#resolveBaseUrl());
      if (url && !NOT_PAGES.has(url.protocol)) requests.push(new Request(url, options));
    }
    return requests;
  }

  /** A copy with some parts changed. */
  replace(changes: ResponseOptions & { url?: string } = {}): Response {
    const { status, headers, body, flags } = this;
    // A body that was a string is UTF-8, but a new body need not be, so its encoding is detected afresh.
    const encoding = this.#isFromString && changes.body !== undefined ? undefined : this.#givenEncoding;
    const options = { status, headers, body, flags, request: this.#request, encoding };
    return new Response(changes.url ?? this.url, { ...options, ...changes });
  }

  toString(): string {
    return `<${this.status} ${redactUrls(this.url)}>`;
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }

  #parse(): Selector {
    const type = this.#documentType();
    if (type === 'json-or-html' && !isUtf8(this.body)) return new Selector(this.#jsonText());
    if (type === 'xhtml') return new Selector(xhtmlToHtml(this.text), { type: 'html' });
    // HTML is parsed from its bytes, so most pages never become one large string.
    const source = readsAsUtf8(this.body, this.encoding) ? this.body : this.text;
    return new Selector(source, { type: type === 'json-or-html' ? undefined : type });
  }

  /** The body as text for the JSON parser. JSON is data, so no byte is lost, and a doubtful encoding is logged. */
  #jsonText(): string {
    const { body, encoding } = this;
    if (/^utf-(16|32)/.test(encoding) || isUtf8(body)) return this.text;

    const advice = 'If letters look wrong, use response.replace({ encoding }).';
    if (encoding === 'utf-8') {
      const { text, warning } = repairUtf8(body);
      this.#logger?.warning(`${this}: ${warning} ${advice}`);
      return text.replace(/^\uFEFF/, '');
    }
    if (this.#givenEncoding === undefined && fromHeader(this.#contentType()) === null) {
      this.#logger?.warning(`${this} is not UTF-8 and names no encoding, so it is read as ${encoding}. ${advice}`);
    }
    return this.text;
  }

  /** Chooses the parser, from the `Content-Type` and the start of the body. Servers often get the type wrong. */
  #documentType(): 'html' | 'xhtml' | 'xml' | 'json-or-html' {
    const contentType = this.#contentType();
    const head = decode(this.body.subarray(0, SNIFFED_BYTES), this.encoding);
    if (startsLikeJson(head)) return 'json-or-html';
    if (contentType.includes('html')) return /^[^;]*xhtml/.test(contentType) ? 'xhtml' : 'html';
    const claimsXml = /[/+]xml\b/.test(contentType);
    const hasXmlDeclaration = /^\s*<\?xml/.test(head);
    if (!claimsXml && !hasXmlDeclaration) return 'html';
    if (startsLikeXhtml(decode(this.body.subarray(0, PROLOG_BYTES), this.encoding))) return 'xhtml';
    if (claimsXml) return 'xml';
    return /<html[\s>]/i.test(head) ? 'html' : 'xml';
  }

  #contentType(): string {
    return this.headers.get('Content-Type')?.toLowerCase() ?? '';
  }

  /** Whether this may be a web page. A data file, an archive or an image is not worth parsing for a `<base>`. */
  #mayBePage(): boolean {
    const contentType = this.#contentType();
    if (contentType.includes('html')) return true;
    if (contentType.includes('xml')) return this.#documentType() === 'xhtml';
    // Without its zero bytes, markup in UTF-16 reads as ASCII.
    const head = this.body.toString('latin1', 0, SNIFFED_BYTES).replaceAll('\0', '');
    return /<(?:!doctype html|html|head|base)[\s>]/i.test(head);
  }

  #resolveBaseUrl(): string {
    if (this.#baseUrl === undefined) {
      const href = this.#mayBePage() ? this.css('base::attr(href)').get() : undefined;
      const base = href === undefined ? null : URL.parse(href, this.url);
      // Browsers too ignore a base that no link could be relative to.
      this.#baseUrl = base && URL.canParse('x', base.href) ? base.href : this.url;
    }
    return this.#baseUrl;
  }

  /** Only text beyond ASCII depends on the page's encoding. */
  #encodeLink(href: string): string {
    return NOT_ASCII.test(href) ? encodeQuery(href, this.encoding) : href;
  }
}
