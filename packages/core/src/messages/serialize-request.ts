import { DraglineError } from '../errors.js';
import type { Spider } from '../spider.js';
import { type Callback, type Errback, Request, type RequestCookies, type RequestMeta } from './request.js';

/** A request as plain data, without the parts that have their default. `meta` and `cbKwargs` are not converted. */
export interface SerializedRequest {
  url: string;
  method?: string;
  headers?: Record<string, string[]>;
  /** In base64. */
  body?: string;
  cookies?: RequestCookies;
  meta?: RequestMeta;
  priority?: number;
  dontFilter?: boolean;
  /** The name of a method of the spider. */
  callback?: string;
  errback?: string;
  cbKwargs?: Record<string, unknown>;
  flags?: string[];
}

const isEmpty = (value: object) => Object.keys(value).length === 0;

/** A request in a form that can be stored. Its callback and errback must be methods of the spider. */
export function serializeRequest(request: Request, spider: Spider): SerializedRequest {
  const { url, method, body, cookies, meta, priority, dontFilter, callback, errback, cbKwargs, flags } = request;
  const headers = request.headers.toJSON();
  const data: SerializedRequest = { url };
  if (method !== 'GET') data.method = method;
  if (!isEmpty(headers)) data.headers = headers;
  if (body.length > 0) data.body = body.toString('base64');
  if (cookies) data.cookies = cookies;
  if (!isEmpty(meta)) data.meta = meta;
  if (priority !== 0) data.priority = priority;
  if (dontFilter) data.dontFilter = true;
  if (callback) data.callback = methodName(spider, callback, `callback of ${request}`);
  if (errback) data.errback = methodName(spider, errback, `errback of ${request}`);
  if (!isEmpty(cbKwargs)) data.cbKwargs = cbKwargs;
  if (flags.length > 0) data.flags = flags;
  return data;
}

/** The request that {@link serializeRequest} described. */
export function deserializeRequest(
  { url, body, callback, errback, ...rest }: SerializedRequest,
  spider: Spider,
): Request {
  return new Request(url, {
    ...rest,
    body: body === undefined ? undefined : Buffer.from(body, 'base64'),
    callback: methodNamed<Callback>(spider, callback),
    errback: methodNamed<Errback>(spider, errback),
  });
}

function methodName(spider: Spider, method: { name: string }, role: string): string {
  if (Reflect.get(spider, method.name) === method) return method.name;
  // A method that was wrapped or assigned does not know its name.
  for (let owner: object | null = spider; owner; owner = Object.getPrototypeOf(owner)) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (value === method && Reflect.get(spider, name) === method) return name;
    }
  }
  const bindAdvice = method.name.startsWith('bound ')
    ? ' It needs no bind(): it is called with the spider as `this`.'
    : '';
  throw new DraglineError(
    'REQUEST_NOT_STORABLE',
    `The ${role} is not a method of the spider, so the request cannot be stored. ` +
      `Pass one such as this.parseItem, and give it its data in cbKwargs.${bindAdvice}`,
  );
}

function methodNamed<F>(spider: Spider, name: string | undefined): F | undefined {
  if (name === undefined) return undefined;
  const method: unknown = Reflect.get(spider, name);
  if (typeof method === 'function' && name !== 'constructor') return method as F;
  throw new DraglineError(
    'UNKNOWN_CALLBACK',
    `A stored request names the method ${name}, which the spider no longer has.`,
  );
}
