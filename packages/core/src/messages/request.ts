import { DraglineError } from '../errors.js';
import { type FormOptions, withNewForm } from '../forms/form-body.js';
import type { SpiderOutput } from '../spider.js';
import { parseUrl } from '../urls/parse-url.js';
import { redactUrls } from '../util/redact.js';
import { parseCurl } from './curl.js';
import { Headers, type HeadersInit } from './headers.js';
import { withJson } from './json-data.js';
import { checkFunction, checkOptions, faultyOptions } from './request-options.js';
import type { Response } from './response.js';

/** Data that travels with a request. Packages add their keys by declaration merging; any other key is yours. */
export interface RequestMeta {
  /**
   * The name of the download slot to use instead of the host's. Requests in one slot share its concurrency limit and
   * delay.
   */
  download_slot?: string;
  /** Overrides `DOWNLOAD_TIMEOUT`. */
  download_timeout?: number;
  /** Overrides `DOWNLOAD_MAXSIZE`. */
  download_maxsize?: number;
  /** Overrides `DOWNLOAD_WARNSIZE`. */
  download_warnsize?: number;
  /** Set by the downloader: how many seconds passed until the response began to arrive. */
  download_latency?: number;
  /** The request waits in the scheduler until this Unix time, in seconds. */
  not_before?: number;
  /** Set on the requests that `start()` yielded. */
  is_start_request?: boolean;
  [key: string]: unknown;
}

export interface RequestCookie {
  name: string;
  value: string | number | boolean;
  domain?: string;
  path?: string;
  secure?: boolean;
}

export type RequestCookies = Readonly<Record<string, RequestCookie['value']>> | readonly RequestCookie[];

/** Handles a response. It is called with the spider as `this`. */
export type Callback<Kwargs = Record<string, unknown>> = (response: Response, cbKwargs: Kwargs) => SpiderOutput;

/** Handles a request that failed. It is called with the spider as `this`. */
export type Errback = (error: Error & { code?: string }, request: Request) => SpiderOutput;

export interface RequestOptions<Kwargs extends object = object> {
  /** The default is `GET`. */
  method?: string;
  headers?: HeadersInit;
  /** A string is sent as UTF-8. */
  body?: string | Uint8Array;
  cookies?: RequestCookies;
  meta?: RequestMeta;
  /** Higher goes first. The default is 0. */
  priority?: number;
  /** Lets the request past the duplicate filter. */
  dontFilter?: boolean;
  /** The default is the spider's `parse`. */
  callback?: Callback<Kwargs>;
  errback?: Errback;
  /** The callback's second argument. */
  cbKwargs?: Kwargs;
  /** Labels that show in the log. */
  flags?: readonly string[];
}

export interface FromCurlOptions<Kwargs extends object = object> extends RequestOptions<Kwargs> {
  /** Passes over curl options that are not understood, instead of refusing them. */
  ignoreUnknownOptions?: boolean;
}

/**
 * A request's `cbKwargs`: those that it was given, and any others as `unknown`. While `Kwargs` is still a type
 * parameter, TypeScript takes the union of the two branches, which lets generic code write any key.
 */
type CbKwargs<Kwargs> = (GivenKwargs<Kwargs> extends infer Given ? [TypedKwargs<Given>] : [Record<string, unknown>])[0];
type TypedKwargs<Kwargs> = { -readonly [Name in keyof OpenKwargs<Kwargs>]: KwargValue<OpenKwargs<Kwargs>[Name]> };
type OpenKwargs<Kwargs> = GivenKwargs<Kwargs> & Record<string, unknown>;

/**
 * The detour through a tuple keeps TypeScript from comparing requests by their `Kwargs`, so that one variable or array
 * can hold requests of any kind. `Kwargs` is `never` when the callback was taken from another request.
 */
type GivenKwargs<Kwargs> = ([Kwargs] extends [never] ? [object] : Kwargs extends infer Given ? [Given] : never)[0];

/** A key that was given `null`, `undefined` or `[]` is there to be filled in later, with a value of any type. */
type KwargValue<Value> = [Value] extends [null | undefined | never[]] ? unknown : Value;

/** What `replace` takes. `data` and `formdata` make a new body, as they do for `JsonRequest` and `FormRequest`. */
export interface RequestChanges<Kwargs extends object = object> extends RequestOptions<Kwargs>, FormOptions {
  url?: string | URL;
  data?: unknown;
}

const NO_BODY = Buffer.alloc(0);

/** The body of a request or response as a `Buffer`. Bytes are not copied. */
export function toBuffer(body: string | Uint8Array | undefined): Buffer {
  if (body === undefined) return NO_BODY;
  if (typeof body === 'string') return Buffer.from(body);
  if (ArrayBuffer.isView(body)) return Buffer.from(body.buffer, body.byteOffset, body.byteLength);
  throw new DraglineError(
    'INVALID_BODY',
    'A body is a string or bytes. For an object, use JsonRequest or FormRequest.',
  );
}

/** Returns the names of the options that had no effect, and forgets them. A request has no log to report them in. */
export let takeFaultyOptions: (request: Request) => readonly string[] | undefined;

/**
 * The key of the method that returns the class of a request's copies. That is always one of Dragline's classes, as a
 * user's subclass may depend on its own constructor, which `replace` does not run.
 */
export const COPY_CLASS = Symbol('copyClass');

/**
 * Something to download, and what to do with the outcome.
 *
 * @example
 * ```ts
 * *start() {
 *   yield new Request('https://books.example/novels', { callback: this.parseShelf, cbKwargs: { shelf: 'novels' } });
 * }
 *
 * parseShelf(response: Response, { shelf }: { shelf: string }) {
 *   return { shelf, titles: response.css('h3::text').getAll() };
 * }
 * ```
 */
export class Request<Kwargs extends object = object> {
  /** Absolute, and escaped as a browser would. */
  readonly url: string;
  /** The URL's scheme, without the colon. */
  readonly scheme: string;
  readonly hostname: string;
  readonly method: string;
  readonly body: Buffer;
  readonly cookies: RequestCookies | undefined;
  readonly meta: RequestMeta;
  readonly dontFilter: boolean;
  readonly callback: Callback<never> | undefined;
  readonly errback: Errback | undefined;
  priority: number;
  // Most links turn out to be duplicates, so these are made on first use.
  #headers: Headers | undefined;
  #cbKwargs: Record<string, unknown> | undefined;
  #flags: string[] | undefined;
  #faultyOptions: readonly string[] | undefined;

  static {
    takeFaultyOptions = (request) => {
      const names = request.#faultyOptions;
      request.#faultyOptions = undefined;
      return names;
    };
  }

  constructor(url: string | URL, options: RequestOptions<Kwargs> = {}) {
    checkOptions(options);
    const parsed = parseUrl(url);
    this.url = parsed.href;
    this.scheme = parsed.protocol.slice(0, -1);
    this.hostname = parsed.hostname;
    this.method = options.method?.toUpperCase() ?? 'GET';
    this.body = toBuffer(options.body);
    this.cookies = options.cookies;
    this.meta = { ...options.meta };
    this.dontFilter = options.dontFilter ?? false;
    this.callback = checkFunction('callback', options.callback);
    this.errback = checkFunction('errback', options.errback);
    this.priority = options.priority ?? 0;
    if (!Number.isFinite(this.priority)) throw new DraglineError('INVALID_REQUEST', 'A priority must be a number.');
    this.#headers = options.headers && new Headers(options.headers);
    this.#cbKwargs = options.cbKwargs && { ...(options.cbKwargs as Record<string, unknown>) };
    this.#flags = options.flags && [...options.flags];
    this.#faultyOptions = faultyOptions(options);
  }

  /** The request that a curl command makes, as from a browser's "Copy as cURL". `options` override the command. */
  static fromCurl<K extends object>(command: string, options: FromCurlOptions<K> = {}): Request<K> {
    const { ignoreUnknownOptions = false, ...given } = options;
    const { url, headers, meta, ...parsed } = parseCurl(command, ignoreUnknownOptions);
    for (const [name, values] of Object.entries(new Headers(options.headers).toJSON())) headers.set(name, values);
    return new this(url, { ...parsed, ...given, headers, meta: { ...meta, ...options.meta } });
  }

  get headers(): Headers {
    this.#headers ??= new Headers();
    return this.#headers;
  }

  get cbKwargs(): CbKwargs<Kwargs> {
    this.#cbKwargs ??= {};
    return this.#cbKwargs as CbKwargs<Kwargs>;
  }

  get flags(): string[] {
    this.#flags ??= [];
    return this.#flags;
  }

  /** A copy with some parts changed. Headers, `meta` and `cbKwargs` are copied one level deep. */
  replace<K extends object = Kwargs>(changes: RequestChanges<K> = {}): Request<K> {
    // A request that comes back from a job's queue is a plain one, so any request takes `data` and `formdata`.
    const { url: newUrl, data, ...given } = changes;
    let url = newUrl ?? this.url;
    let changed: RequestOptions<K> = given;
    if (given.formdata !== undefined) {
      [url, changed] = withNewForm(this, url, given);
    } else if (data !== undefined) {
      const method = this.method === 'GET' && this.body.length === 0 ? 'POST' : this.method;
      changed = withJson(data, { method, headers: this.#headersForNewBody(), ...given });
    }

    const { method, body, cookies, meta, priority, dontFilter, callback, errback } = this;
    const lazyParts = { headers: this.#headers, cbKwargs: this.#cbKwargs, flags: this.#flags };
    const options = { method, body, cookies, meta, priority, dontFilter, callback, errback, ...lazyParts, ...changed };
    // Only this constructor runs: that of a subclass would make the body and its headers again.
    const copy: Request = Reflect.construct(Request, [url, options], this[COPY_CLASS]());
    copy.#faultyOptions = faultyOptions(changed) ?? this.#faultyOptions;
    return copy;
  }

  #headersForNewBody(): Headers {
    const headers = new Headers(this.#headers);
    headers.delete('Content-Length');
    if (!headers.get('Content-Type')?.includes('json')) headers.delete('Content-Type');
    return headers;
  }

  /** @internal */
  [COPY_CLASS](): new (url: string) => Request {
    return Request;
  }

  toString(): string {
    return `<${this.method} ${redactUrls(this.url)}>`;
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }
}
