import { isIP } from 'node:net';
import { unescape as percentDecode } from 'node:querystring';
import { DownloadError, proxyLoginOf, proxyUrlOf, type Request } from '@dragline/core';
import { bareHost, type Connector, type HostAndPort, requestTarget, SocksProxy } from '@dragline/core/internal';

/** A server or a proxy to connect to. `secure` says whether it speaks TLS. */
export interface Endpoint extends HostAndPort {
  readonly secure: boolean;
  /** `host:port`, with brackets around an IPv6 address. */
  readonly authority: string;
}

export interface HttpProxy extends Endpoint {
  readonly authorization: string | undefined;
}

/** How requests leave this machine: the part of a route that does not depend on the destination. */
interface Egress {
  readonly key: string;
  readonly proxy: HttpProxy | SocksProxy | undefined;
  readonly localAddress: string | undefined;
  readonly connector: Connector;
}

/** How a request reaches its server. Routes with the same key may share connections. */
export class Route {
  readonly key: string;
  readonly origin: Endpoint;
  readonly proxy: HttpProxy | SocksProxy | undefined;
  /** The proxy, if it is sent the request itself rather than asked for a tunnel. That is so for `http:` URLs. */
  readonly forwardingProxy: HttpProxy | undefined;
  /** The request line's target: the path and query, or the whole URL if there is a forwarding proxy. */
  readonly target: string;
  readonly #egress: Egress;

  /** The route for a request. `url` is the request's URL, already parsed. */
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
    // The credentials are part of the key, because proxy services choose the exit address by them.
    key += ` via ${proxyUrl.protocol}${proxy.authority} ${authorization}`;
    return new Route(url, { key, proxy, localAddress, connector });
  }

  private constructor(url: URL, egress: Egress) {
    const { proxy, connector } = egress;
    this.#egress = egress;
    this.origin = endpointOf(url);
    this.proxy = proxy;
    this.forwardingProxy = this.origin.secure || proxy instanceof SocksProxy ? undefined : proxy;
    this.target = (this.forwardingProxy ? url.origin : '') + requestTarget(url.href);
    // One connection to a forwarding proxy carries requests for any host. So the key leaves the host out, and the host
    // is checked for each route and not only when connecting.
    this.key = (this.forwardingProxy ? '' : url.protocol + this.origin.authority) + egress.key;
    connector.checkHost(this.origin.host);
  }

  get localAddress(): string | undefined {
    return this.#egress.localAddress;
  }

  /** The route to another URL, by the same proxy and from the same address. */
  to(url: URL): Route {
    return new Route(url, this.#egress);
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
