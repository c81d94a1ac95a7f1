import type { Request, RequestMeta, RequestOptions } from '../messages/request.js';
import { Response, type ResponseOptions } from '../messages/response.js';
import type { LinkTarget } from '../urls/links.js';

/** A URL's scheme and authority. `URL.origin` will not do, as it is `null` for schemes such as `sftp:`. */
const serverOf = (url: string) => url.split('/', 3).join('/');

/** For download handlers: a response whose `follow` keeps the login, for links to the same server and no others. */
export class LoggedInResponse extends Response {
  readonly #login: RequestMeta;

  /** `login` is the meta that makes another request log in as this one did. The URL holds no credentials. */
  constructor({ url, status, headers, body, flags, request }: Response, login: RequestMeta, encoding?: string) {
    super(url, { status, headers, body, flags, request, encoding });
    this.#login = login;
  }

  override follow<K extends object>(target: LinkTarget, options?: RequestOptions<K>): Request {
    return this.#addLogin(super.follow(target, options));
  }

  override followAll<K extends object>(targets: Iterable<LinkTarget>, options?: RequestOptions<K>): Request[] {
    return super.followAll(targets, options).map((request) => this.#addLogin(request));
  }

  override replace(changes: ResponseOptions & { url?: string } = {}): Response {
    const copy = super.replace(changes);
    return serverOf(copy.url) === serverOf(this.url) ? new LoggedInResponse(copy, this.#login, copy.encoding) : copy;
  }

  #addLogin(request: Request): Request {
    // Mixing the keys of two logins could send a password to the wrong account.
    const hasOwnLogin = Object.keys(this.#login).some((key) => request.meta[key] !== undefined);
    if (!hasOwnLogin && serverOf(request.url) === serverOf(this.url)) Object.assign(request.meta, this.#login);
    return request;
  }
}
