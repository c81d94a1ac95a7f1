import { connect, isIP, type LookupFunction, type Socket } from 'node:net';
import type { Crawler } from '../crawler.js';
import { DnsCache, SystemResolver } from './dns-cache.js';
import { DownloadError } from './download-error.js';
import { isPublicAddress } from './public-address.js';

/** How long each of a host's addresses gets before the next is tried. Node's 250 ms gives up on distant servers. */
const ADDRESS_ATTEMPT_MS = 3000;
/** RFC 6761 keeps these names for loopback, whoever looks them up. */
const LOCALHOST = /(^|\.)localhost\.?$/i;

export interface HostAndPort {
  /** A name or an IP address, without brackets. */
  readonly host: string;
  readonly port: number;
}

/** A URL's host as sockets and resolvers take it: with no brackets around an IPv6 address. */
export function bareHost({ hostname }: { hostname: string }): string {
  return hostname.startsWith('[') ? hostname.slice(1, -1) : hostname;
}

/**
 * Starts TCP connections through the crawl's resolver, and enforces `DOWNLOAD_PUBLIC_ONLY`. The addresses that are
 * checked are the same ones that are connected to, so a name cannot pass the check and then resolve differently.
 */
export class Connector {
  readonly #crawler: Crawler;
  readonly #publicOnly: boolean;

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
    this.#publicOnly = crawler.settings.get('DOWNLOAD_PUBLIC_ONLY');
  }

  /** Refuses a private IP address or `localhost`. This is all that can be checked of a host that a proxy resolves. */
  checkHost(host: string): void {
    if (!this.#publicOnly) return;
    const isPrivate = isIP(host) ? !isPublicAddress(host) : LOCALHOST.test(host);
    if (isPrivate) throw notPublic(host);
  }

  /** The addresses at which a site's host may be reached. There is at least one. */
  async addressesOf(host: string): Promise<readonly string[]> {
    this.checkHost(host);
    if (isIP(host)) return [host];
    const addresses = await this.#resolve(host);
    const allowed = this.#publicOnly ? addresses.filter(isPublicAddress) : addresses;
    if (allowed.length === 0) throw notPublic(`${host} (${addresses[0]})`);
    return allowed;
  }

  /** Checks all of a host's addresses, for a library that resolves the host itself and may connect to any of them. */
  async checkSystemAddresses(host: string): Promise<void> {
    this.checkHost(host);
    if (!this.#publicOnly) return;
    const addresses = await new SystemResolver()
      .resolve(host)
      .catch((error) => Promise.reject(DownloadError.from(error)));
    const refused = addresses.find((address) => !isPublicAddress(address));
    if (refused) throw notPublic(`${host} (${refused})`);
  }

  toSite({ host, port }: HostAndPort, localAddress?: string): Socket {
    return connect({ host, port, ...this.socketOptions(host, localAddress) });
  }

  /** The user has chosen the proxy, so it may be at any address. */
  toProxy({ host, port }: HostAndPort, localAddress?: string): Socket {
    return connect({ host, port, ...connectOptions((name) => this.#resolve(name), localAddress) });
  }

  /** The options with which other code can connect to a site as {@link toSite} does. */
  socketOptions(host: string, localAddress?: string): ReturnType<typeof connectOptions> {
    // Node calls no `lookup` for a host that is an IP address.
    this.checkHost(host);
    return connectOptions((name) => this.addressesOf(name), localAddress);
  }

  async #resolve(host: string): Promise<readonly string[]> {
    return (await DnsCache.of(this.#crawler)).resolve(host);
  }
}

function connectOptions(resolve: (host: string) => Promise<readonly string[]>, localAddress: string | undefined) {
  const lookup: LookupFunction = (hostname, { all }, callback) => {
    resolve(hostname).then(
      (addresses) => {
        const found = addresses.map((address) => ({ address, family: isIP(address) }));
        if (all) return callback(null, found);
        // A socket that is bound to a local address can only reach addresses of the same family.
        const sameFamily = localAddress ? found.find(({ family }) => family === isIP(localAddress)) : undefined;
        const { address, family } = sameFamily ?? found[0];
        callback(null, address, family);
      },
      (error) => callback(error, ''),
    );
  };
  return { lookup, localAddress, noDelay: true, autoSelectFamilyAttemptTimeout: ADDRESS_ATTEMPT_MS };
}

function notPublic(host: string): DownloadError {
  return new DownloadError('BAD_REQUEST', `${host} is not a public address, and DOWNLOAD_PUBLIC_ONLY is on`);
}
