import { unescape as percentDecode } from 'node:querystring';
import { type Crawler, type Request, SettingsError } from '@dragline/core';

/** A proxy, with its credentials apart from its URL. */
export interface ProxyServer {
  readonly url: string;
  readonly authorization: string | undefined;
}

/** Parses `scheme://user:password@host:port`, of which only the host is required. Returns `undefined` if that fails. */
export function parseProxy(text: string, { settings, logger }: Crawler): ProxyServer | undefined {
  // Passwords are pasted in unescaped, so the last `@` ends them, whatever they hold.
  const [, scheme = 'http://', userInfo, address] = /^(\w+:\/\/)?(?:(.*)@)?(.*)$/s.exec(text.trim()) ?? [];
  const parsed = URL.parse(scheme + address);
  if (!parsed?.hostname) return undefined;
  if (parsed.protocol === 'socks5h:' && settings.get('CONCURRENT_REQUESTS_PER_IP') > 0) {
    throw new SettingsError(
      "CONCURRENT_REQUESTS_PER_IP looks up each site's name on this machine, which a socks5h: proxy is there to " +
        'prevent. Use CONCURRENT_REQUESTS_PER_DOMAIN, or socks5:.',
    );
  }
  const url = `${parsed.protocol}//${parsed.host}`;
  if (!userInfo) return { url, authorization: undefined };

  const credentials = percentDecode(userInfo.includes(':') ? userInfo : `${userInfo}:`);
  const asLatin1 = settings.get('HTTPPROXY_AUTH_ENCODING') === 'latin-1' && !/[\u0100-\uffff]/.test(credentials);
  logger.hide(credentials.slice(credentials.indexOf(':') + 1));
  return { url, authorization: `Basic ${Buffer.from(credentials, asLatin1 ? 'latin1' : 'utf8').toString('base64')}` };
}

/** Routes a request through a proxy, or through none. Credentials that were meant for another proxy are removed. */
export function useProxy({ meta, headers }: Request, proxy: ProxyServer | undefined): void {
  const isForAnotherProxy = (meta.auth_proxy ?? proxy?.url) !== proxy?.url;
  if (proxy === undefined || isForAnotherProxy) headers.delete('Proxy-Authorization');
  if (proxy?.authorization) headers.set('Proxy-Authorization', proxy.authorization);
  if (proxy) meta.proxy = proxy.url;

  if (headers.has('Proxy-Authorization')) meta.auth_proxy = proxy?.url;
  else delete meta.auth_proxy;
}
