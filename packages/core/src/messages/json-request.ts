import { withJson } from './json-data.js';
import { COPY_CLASS, Request, type RequestChanges, type RequestOptions } from './request.js';
import { checkOptions } from './request-options.js';

export interface JsonRequestOptions<Kwargs extends object = object> extends RequestOptions<Kwargs> {
  /** Sent as the JSON body. The method then defaults to `POST`. */
  data?: unknown;
}

/**
 * A request to a JSON API.
 *
 * @example
 * ```ts
 * const request = new JsonRequest('https://api.example/search', { data: { query: 'lamp' } });
 * request.method; // => 'POST'
 * request.headers.get('Content-Type'); // => 'application/json'
 * request.body.toString(); // => '{"query":"lamp"}'
 * ```
 */
export class JsonRequest<Kwargs extends object = object> extends Request<Kwargs> {
  constructor(url: string | URL, given: JsonRequestOptions<Kwargs> = {}) {
    checkOptions(given);
    const { data, ...options } = given;
    super(url, data === undefined ? options : withJson(data, options));
    addJsonHeaders(this);
  }

  override replace<K extends object = Kwargs>(changes: RequestChanges<K> = {}): Request<K> {
    const copy = super.replace(changes);
    if (changes.headers !== undefined) addJsonHeaders(copy);
    return copy;
  }

  /** @internal */
  override [COPY_CLASS](): typeof JsonRequest {
    return JsonRequest;
  }
}

function addJsonHeaders({ headers }: Request): void {
  headers.setDefault('Content-Type', 'application/json');
  headers.setDefault('Accept', 'application/json, text/javascript, */*; q=0.01');
}
