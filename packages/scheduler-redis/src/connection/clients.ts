import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import { type Settings, SettingsError, toError } from '@dragline/core';
import type { Cluster, Redis, RedisOptions } from 'ioredis';
import type { Libraries } from './libraries.js';

export const RETRY_MS = 200;
const CONNECT_TIMEOUT_MS = 10_000;
/**
 * How long ioredis waits for a socket to close before it destroys it. It waits even for one that has closed already,
 * and that timer keeps the process alive.
 */
const DISCONNECT_TIMEOUT_MS = 100;
/** BullMQ waits for an entry for up to ten seconds in one command. */
const MIN_SOCKET_TIMEOUT_MS = 15_000;
const SLOTS_REFRESH_MS = 2000;

/**
 * Makes ioredis clients from the settings. None of them queues commands while offline, or resends one by itself. After
 * a broken connection Redis may have lost writes, so a command that depends on those must not be sent unchecked.
 */
export class Clients {
  readonly #ioredis: Libraries['ioredis'];
  readonly #settings: Settings;
  readonly #url: URL;
  readonly #options: Omit<RedisOptions, 'replyMapping' | 'tls'> & { tls?: ConnectionOptions };

  constructor({ ioredis }: Libraries, settings: Settings) {
    this.#ioredis = ioredis;
    this.#settings = settings;
    this.#url = new URL(settings.get('SCHEDULER_URL') ?? '');
    const tls = tlsOptions(this.#url, settings.get('SCHEDULER_CA_FILE'));
    this.#options = {
      connectTimeout: CONNECT_TIMEOUT_MS,
      disconnectTimeout: DISCONNECT_TIMEOUT_MS,
      // A machine that has crashed or become unreachable never closes its sockets.
      socketTimeout: Math.max(settings.get('SCHEDULER_LEASE') * 1000, MIN_SOCKET_TIMEOUT_MS),
      autoResendUnfulfilledCommands: false,
      maxRetriesPerRequest: 0,
      ...(tls && { tls }),
    };
  }

  /** A client for one server, or for the master that Sentinels name. It reconnects while `shouldReconnect` says so. */
  server(shouldReconnect: () => boolean): Redis {
    const retry = () => (shouldReconnect() ? RETRY_MS : null);
    const options = {
      ...this.#options,
      lazyConnect: true,
      enableOfflineQueue: false,
      retryStrategy: retry,
      reconnectOnError: ({ message }: Error) => message.startsWith('READONLY'),
    };
    const master = this.#url.searchParams.get('master');
    if (master === null) return new this.#ioredis.Redis(this.#url.href, options);
    return new this.#ioredis.Redis({
      ...options,
      ...this.#credentials,
      db: this.#database,
      name: master,
      sentinels: this.#nodes(26_379),
      sentinelPassword: this.#settings.get('SCHEDULER_SENTINEL_PASSWORD') ?? undefined,
      sentinelRetryStrategy: retry,
      sentinelTLS: options.tls,
      enableTLSForSentinelMode: options.tls !== undefined,
      // Without this, a demoted master that is still up would accept writes until it is told, and then discard them.
      failoverDetector: true,
    });
  }

  cluster(shouldReconnect: () => boolean): Cluster {
    return new this.#ioredis.Cluster(this.#nodes(6379), {
      lazyConnect: true,
      enableOfflineQueue: false,
      clusterRetryStrategy: () => (shouldReconnect() ? RETRY_MS : null),
      retryDelayOnFailover: 0,
      retryDelayOnClusterDown: 0,
      slotsRefreshInterval: SLOTS_REFRESH_MS,
      slotsRefreshTimeout: CONNECT_TIMEOUT_MS,
      redisOptions: { ...this.#options, ...this.#credentials },
    });
  }

  /** Whether the URL names several nodes of a cluster. Any one of them may be down. */
  get namesCluster(): boolean {
    return this.#url.searchParams.has('node') && !this.#url.searchParams.has('master');
  }

  get #database(): number {
    return Number(this.#url.pathname.slice(1));
  }

  get #credentials(): Pick<RedisOptions, 'username' | 'password'> {
    const { username, password } = this.#url;
    return { username: decodeURIComponent(username) || undefined, password: decodeURIComponent(password) || undefined };
  }

  #nodes(defaultPort: number): { host: string; port: number }[] {
    const others = this.#url.searchParams.getAll('node').map((node) => new URL(`redis://${node}`));
    return [this.#url, ...others].map((url) => ({ host: hostnameOf(url), port: Number(url.port || defaultPort) }));
  }
}

function tlsOptions(url: URL, caFile: string | null): ConnectionOptions | undefined {
  if (url.protocol !== 'rediss:') {
    if (caFile === null) return undefined;
    throw new SettingsError('SCHEDULER_CA_FILE is set, but SCHEDULER_URL uses no TLS. Begin it with rediss://');
  }
  const host = hostnameOf(url);
  try {
    // Node sends no server name (SNI) unless it is given one, and an address is not allowed as one.
    return { servername: isIP(host) ? undefined : host, ca: caFile === null ? undefined : readFileSync(caFile) };
  } catch (cause) {
    throw new SettingsError(`SCHEDULER_CA_FILE cannot be read: ${toError(cause).message}`, { cause });
  }
}

const hostnameOf = (url: URL) => url.hostname.replace(/^\[|\]$/g, '');
