import { setting, type ValuesOf } from '@dragline/core';

const HOST_AND_PORT = /^(\[[\da-f:]+\]|[\w.-]+):\d{1,5}$/i;
/** No path, or the number of a database. */
const DATABASE_PATH = /^(\/\d*)?$/;

const redisUrl = setting.custom('', (value) => {
  const url = typeof value === 'string' && URL.canParse(value) ? new URL(value) : undefined;
  // ioredis would accept a password in the query, but logs and reports hide only one before the host.
  if (url?.searchParams.has('password')) {
    throw new Error('must have its password before the host: redis://:PASSWORD@host');
  }
  if (url?.searchParams.getAll('node').some((node) => !HOST_AND_PORT.test(node))) {
    throw new Error('must name each further node as node=HOST:PORT');
  }
  if (url && /^rediss?:$/.test(url.protocol) && url.hostname && DATABASE_PATH.test(url.pathname)) return url.href;
  throw new Error('must be a URL such as redis://host:6379/0, with any special characters in its password escaped');
});

const crawlName = setting.custom('', (value) => {
  if (value !== '' && (typeof value === 'string' || typeof value === 'number')) return String(value);
  throw new Error('must be a name');
});

export const redisSchedulerSettings = {
  /**
   * The URL of the Redis through which workers share one crawl: `redis://user:password@host:6379/0`, or `rediss:` for
   * TLS. It may name a cluster node, or a Sentinel if it has `?master=NAME`. Each `node=HOST:PORT` in its query adds
   * another node.
   */
  SCHEDULER_URL: setting.realCrawlOnly(setting.optional(redisUrl)),
  /** A PEM file of the certificate authorities to trust for Redis, instead of Node's. */
  SCHEDULER_CA_FILE: setting.optional(setting.string()),
  /** The password of the Sentinels. The password in `SCHEDULER_URL` is for the servers that they monitor. */
  SCHEDULER_SENTINEL_PASSWORD: setting.secret(),
  /** The name of the shared crawl. Workers that use the same name share a crawl. The default is the spider's name. */
  SCHEDULER_CRAWL: setting.optional(crawlName),
  /**
   * The length of a worker's lease, in seconds. A worker that does not renew it in time counts as dead, and its
   * requests go to other workers.
   */
  SCHEDULER_LEASE: setting.number(30, { min: 1, max: 86_400 }),
  /** How many seconds a worker waits for Redis to become reachable again before it fails. */
  SCHEDULER_OUTAGE_TIMEOUT: setting.number(600),
  /**
   * A finished crawl expires from Redis after this many seconds, so that its name starts a new crawl. If it is not set,
   * the crawl never expires.
   */
  SCHEDULER_FORGET_AFTER: setting.optional(setting.number(0, { max: 1e9 })),
};

declare module '@dragline/core' {
  interface SettingValues extends ValuesOf<typeof redisSchedulerSettings> {}
}
