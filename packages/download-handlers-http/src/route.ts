import { isIP } from 'node:net';
import { unescape as percentDecode } from 'node:querystring';
import { DownloadError, proxyLoginOf, proxyUrlOf, type Request } from '@dragline/core';
import { bareHost, type Connector, type HostAndPort, requestTarget, SocksProxy } from '@dragline/core/internal';

export interface Endpoint extends HostAndPort {
  readonly secure: boolean;
  /** `host:port`, with brackets around an IPv6 address. */
  readonly authority: string;
}

export interface HttpProxy extends Endpoint {
  readonly authorization: string | undefined;
}

/** The part of a route that does not depend on where it leads. */
interface Way {
  readonly key: string;
  readonly proxy: HttpProxy | SocksProxy | undefined;
  readonly localAddress: string | undefined;
  readonly connector: Connector;
}

/** How a request reaches its server. Routes with one key may share connections. */
export class Route {
  readonly key: string;
  readonly origin: Endpoint;
  readonly proxy: HttpProxy | SocksProxy | undefined;
  /** The proxy, if it is handed the request itself rather than asked for a tunnel. */
  readonly forwarder: HttpProxy | undefined;
  /** What the request line asks for: the path and query, or the whole URL if there is a forwarder. */
  readonly target: string;
  readonly #way: Way;

  /** The route to a request's URL, which is given parsed. */
  static of(request: Request, url: URL, connector: Connector, defaultAddress: string | null): Route {
    const localAddress = request.meta.bindaddress ?? defaultAddress ?? undefined;
    if (localAddress !== undefined && (typeof localAddress !== 'string' || !isIP(localAddress))) {
      throw new DownloadError('BAD_REQUEST', `bindaddress must be an IP address, not ${JSON.stringify(localAddress)}`);
    }

    let key = localAddress ? ` from ${localAddress}` : '';
    const proxyUrl = proxyUrlOf(request);
    if (proxyUrl === undefined) return new Route(url, { key, proxy: undefined, localAddress, connector });

    const authorization = basicAuthorization(proxyUrl) ?? request.headers.get('Proxy-Authorization');
    const proxy = SocksProxy.accepts(proxyUrl)
      ? new SocksProxy(proxyUrl, proxyLoginOf(request, proxyUrl))
      : { ...endpointOf(proxyUrl), authorization };
    // Proxy services choose the exit address by the credentials.
    key += ` via ${proxyUrl.protocol}${proxy.authority} ${authorization}`;
    return new Route(url, { key, proxy, localAddress, connector });
  }

  private constructor(url: URL, way: Way) {
    const { proxy, connector } = way;
    this.#way = way;
    this.origin = endpointOf(url);
    this.proxy = proxy;
    this.forwarder = this.origin.secure || proxy instanceof SocksProxy ? undefined : proxy;
    this.target = (this.forwarder ? url.origin : '') + requestTarget(url.href);
    // A forwarder's connection carries requests for any host, so the host is checked here and not only on connecting.
    this.key = (this.forwarder ? '' : url.protocol + this.origin.authority) + way.key;
    connector.checkHost(this.origin.host);
  }

  get localAddress(): string | undefined {
    return this.#way.localAddress;
  }

  /** The route to another URL, by the same proxy and from the same address. */
  to(url: URL): Route {
    return new Route(url, this.#way);
  }
}

/** The value of an authorization header for the credentials in a URL, if it has any. */
export function basicAuthorization({ username, password }: URL): string | undefined {
  if (username === '' && password === '') return undefined;
  return `Basic ${Buffer.from(`${percentDecode(username)}:${percentDecode(password)}`).toString('base64')}`;
}

/** The header that carries a proxy's credentials, as a name and a value, or nothing. */
export function proxyHeaders(proxy: HttpProxy | undefined): string[] {
  return proxy?.authorization === undefined ? [] : ['Proxy-Authorization', proxy.authorization];
}

function endpointOf(url: URL): Endpoint {
  const secure = url.protocol === 'https:';
  const port = Number(url.port || (secure ? 443 : 80));
  return { secure, host: bareHost(url), port, authority: `${url.hostname}:${port}` };
}
