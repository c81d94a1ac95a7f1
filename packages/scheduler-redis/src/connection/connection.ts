import { setTimeout as sleep } from 'node:timers/promises';
import { DraglineError, type Logger, redactUrls, type Settings, SettingsError, toError } from '@dragline/core';
import type { Cluster, Redis } from 'ioredis';
import { loadScript } from '../script.js';
import { Clients, RETRY_MS } from './clients.js';
import type { Libraries } from './libraries.js';

/** What a Redis answers while it starts, runs a long script, or fails over to a replica. */
const TRANSIENT_REPLY = /^(LOADING|BUSY|READONLY|MASTERDOWN|UNBLOCKED|CLUSTERDOWN|TRYAGAIN)\b/;

type Command = (...args: string[]) => Promise<string>;

/** A connection to the Redis of one crawl, which survives a restart or a failover. */
export class Connection {
  /** The URL without its password. */
  readonly displayUrl: string;
  /** How long {@link withRetries} waits for Redis to come back. */
  outageTimeoutMs = 0;
  /**
   * Goes up whenever the connection breaks. While it stays the same, Redis has lost none of this worker's writes. So
   * code that acts on an earlier answer notes the epoch before it asks, and compares it before it acts.
   */
  epoch = 0;
  readonly #clients: Clients;
  readonly #crawl: string;
  readonly #logger: Logger;
  #client: Redis | Cluster;
  #isOpen = false;
  #lastError: Error | undefined;

  constructor(libraries: Libraries, settings: Settings, crawl: string, logger: Logger) {
    this.displayUrl = redactUrls(settings.get('SCHEDULER_URL') ?? '');
    this.#clients = new Clients(libraries, settings);
    this.#crawl = encodeURIComponent(crawl);
    this.#logger = logger;
    const shouldReconnect = () => this.#isOpen;
    this.#client = this.#clients.namesCluster
      ? this.#clients.cluster(shouldReconnect)
      : this.#clients.server(shouldReconnect);
  }

  get client(): Redis | Cluster {
    return this.#client;
  }

  /** What all the crawl's keys begin with. In a cluster, the braces put them on one node, as scripts need. */
  get prefix(): string {
    return this.#client.isCluster ? `dragline:{${this.#crawl}}` : `dragline:${this.#crawl}`;
  }

  get isUp(): boolean {
    return this.#client.status === 'ready';
  }

  /** Fails at once if Redis cannot be used. */
  async open(): Promise<void> {
    await this.#connect();
    // Hosted services may hide INFO.
    const info = await this.#client.info().catch(() => '');
    if (/^redis_mode:sentinel/m.test(info)) {
      throw new SettingsError(
        `${this.displayUrl} is a Sentinel. Add the name of its master to SCHEDULER_URL: ?master=NAME`,
      );
    }
    if (/^cluster_enabled:1/m.test(info) && !this.#client.isCluster) {
      this.#client.disconnect();
      this.#client = this.#clients.cluster(() => this.#isOpen);
      await this.#connect();
    }
    if (/^maxmemory:[1-9]/m.test(info) && !info.includes('maxmemory_policy:noeviction')) {
      this.#logger.warning(
        'This Redis drops keys when it is full, which loses requests. Set maxmemory-policy noeviction',
      );
    }
    silenceDuplicates(this.#client);
    this.#isOpen = true;
  }

  close(): void {
    this.#isOpen = false;
    this.#client.disconnect();
  }

  /** Returns the function that runs a script of the folder `lua`. Its argument and its answer are JSON. */
  script<Answer>(name: string): (argument: object) => Promise<Answer> {
    const { lua, keys } = loadScript(name);
    const command = `dragline_${name}`;
    this.#client.defineCommand(command, { lua, numberOfKeys: keys.length });
    const run: Command = Reflect.get(this.#client, command).bind(this.#client);
    const names = keys.map((key) => `${this.prefix}:${key}`);
    return async (argument) => JSON.parse(await run(...names, JSON.stringify(argument)));
  }

  /** Repeats `attempt` until Redis answers, or the outage timeout passes. Redis may execute it more than once. */
  async withRetries<T>(attempt: () => Promise<T>): Promise<T> {
    let downSince: number | undefined;
    while (true) {
      try {
        const answer = await attempt();
        if (downSince !== undefined) this.#logger.info('Redis is back');
        return answer;
      } catch (thrown) {
        this.throwIfPermanent(thrown);
        const error = this.#rootCauseOf(toError(thrown));
        // The cause may be permanent where the command's own error was not, as when the password has been changed.
        this.throwIfPermanent(error);
        if (downSince === undefined && this.outageTimeoutMs > 0) {
          const words = isReply(error) ? ` (${error.message})` : '';
          this.#logger.warning(`Lost Redis at ${this.displayUrl}${words}. Waiting for it to come back`);
        }
        downSince ??= performance.now();
        if (performance.now() - downSince >= this.outageTimeoutMs) {
          throw this.#explain(isReply(error) ? 'Refused by' : 'Gave up waiting for', error);
        }
      }
      await sleep(RETRY_MS);
    }
  }

  /** Classifies a command's failure. If Redis is only unreachable or not ready, it begins a new epoch and returns. */
  throwIfPermanent(thrown: unknown): void {
    const error = toError(thrown);
    // These never come from a broken connection, so a retry would not help.
    if ([DraglineError, TypeError, SyntaxError, RangeError].some((type) => error instanceof type)) throw error;
    if (isReply(error) && !TRANSIENT_REPLY.test(error.message)) throw this.#explain('Refused by', error);
    this.epoch++;
  }

  /** A command that never reached Redis says only that the client is offline. The client's last error says why. */
  #rootCauseOf(error: Error): Error {
    return isReply(error) ? error : (this.#lastError ?? error);
  }

  async #connect(): Promise<void> {
    const client: NodeJS.EventEmitter = this.#client;
    this.#lastError = undefined;
    client.on('error', (error: Error & { lastNodeError?: Error }) => {
      this.#lastError = error.lastNodeError ?? error;
    });
    for (const event of ['close', '-node']) client.on(event, () => this.epoch++);

    const failure = await this.#client.connect().then(() => undefined, toError);
    // A database that does not exist is only reported as an event, and the connection then uses the first.
    const error = this.#lastError ?? failure;
    if (error) throw this.#explain('Could not connect to', error);
    client.on('ready', () => {
      this.#lastError = undefined;
    });
  }

  /** The error is given no `cause`, because ioredis's errors hold their command, which may contain the password. */
  #explain(what: string, error: Error & { code?: string }): DraglineError {
    return new DraglineError('REDIS_FAILED', `${what} Redis at ${this.displayUrl}: ${error.message || error.code}`);
  }
}

const isReply = (error: Error) => error.name === 'ReplyError';

/**
 * BullMQ blocks on a duplicate of the client, and removes its error listener from that as it closes. ioredis would
 * print any later error to stderr, so each duplicate gets a listener that stays.
 */
function silenceDuplicates(client: { duplicate(...args: never[]): NodeJS.EventEmitter }): void {
  const duplicate = client.duplicate.bind(client);
  client.duplicate = (...args) => duplicate(...args).on('error', () => {});
}
