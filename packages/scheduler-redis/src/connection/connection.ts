import { setTimeout as sleep } from 'node:timers/promises';
import { DraglineError, type Logger, redactUrls, type Settings, SettingsError, toError } from '@dragline/core';
import type { Cluster, Redis } from 'ioredis';
import { loadScript } from '../script.js';
import { Clients, RETRY_MS } from './clients.js';
import type { Libraries } from './libraries.js';

/** What a Redis answers while it starts, runs a long script, or changes places with a replica. */
const PASSING = /^(LOADING|BUSY|READONLY|MASTERDOWN|UNBLOCKED|CLUSTERDOWN|TRYAGAIN)\b/;

type Command = (...args: string[]) => Promise<string>;

/** A connection to the Redis of one crawl, which rides out a restart or a failover. */
export class Connection {
  /** The URL without its password. */
  readonly shown: string;
  /** For how many milliseconds {@link insist} tries again. */
  patience = 0;
  /** Rises whenever the connection breaks. While it stays the same, Redis has lost none of this worker's writes. */
  link = 0;
  readonly #clients: Clients;
  readonly #crawl: string;
  readonly #logger: Logger;
  #client: Redis | Cluster;
  #isOpen = false;
  #lastError: Error | undefined;

  constructor(libraries: Libraries, settings: Settings, crawl: string, logger: Logger) {
    this.shown = redactUrls(settings.get('SCHEDULER_URL') ?? '');
    this.#clients = new Clients(libraries, settings);
    this.#crawl = encodeURIComponent(crawl);
    this.#logger = logger;
    this.#client = this.#clients[this.#clients.namesCluster ? 'cluster' : 'server'](() => this.#isOpen);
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
      throw new SettingsError(`${this.shown} is a Sentinel. Add the name of its master to SCHEDULER_URL: ?master=NAME`);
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

  /** Gives the function that runs a script of the folder `lua`. Its argument and its answer are JSON. */
  script<Answer>(name: string): (argument: object) => Promise<Answer> {
    const { lua, keys } = loadScript(name);
    const command = `dragline_${name}`;
    this.#client.defineCommand(command, { lua, numberOfKeys: keys.length });
    const run: Command = Reflect.get(this.#client, command).bind(this.#client);
    const names = keys.map((key) => `${this.prefix}:${key}`);
    return async (argument) => JSON.parse(await run(...names, JSON.stringify(argument)));
  }

  /** Runs `attempt` until Redis answers. It may run on Redis more than once. */
  async insist<T>(attempt: () => Promise<T>): Promise<T> {
    for (let downSince: number | undefined; ; await sleep(RETRY_MS)) {
      try {
        const answer = await attempt();
        if (downSince !== undefined) this.#logger.info('Redis is back');
        return answer;
      } catch (thrown) {
        this.throwIfLasting(thrown);
        const error = isReply(toError(thrown)) ? toError(thrown) : (this.#lastError ?? toError(thrown));
        // A password that has been changed is refused as the client reconnects.
        this.throwIfLasting(error);
        if (downSince === undefined && this.patience > 0) {
          const words = isReply(error) ? ` (${error.message})` : '';
          this.#logger.warning(`Lost Redis at ${this.shown}${words}. Waiting for it to come back`);
        }
        downSince ??= performance.now();
        if (performance.now() - downSince >= this.patience) {
          throw this.#explain(isReply(error) ? 'Refused by' : 'Gave up waiting for', error);
        }
      }
    }
  }

  /** For a command's failure. It returns if Redis is only away, or not ready. */
  throwIfLasting(thrown: unknown): void {
    const error = toError(thrown);
    // No broken connection gives these, so trying again would not help.
    if ([DraglineError, TypeError, SyntaxError, RangeError].some((type) => error instanceof type)) throw error;
    if (isReply(error) && !PASSING.test(error.message)) throw this.#explain('Refused by', error);
    this.link++;
  }

  async #connect(): Promise<void> {
    const client: NodeJS.EventEmitter = this.#client;
    this.#lastError = undefined;
    client.on('error', (error: Error & { lastNodeError?: Error }) => {
      this.#lastError = error.lastNodeError ?? error;
    });
    for (const event of ['close', '-node']) client.on(event, () => this.link++);

    const failure = await this.#client.connect().then(() => undefined, toError);
    // A database that does not exist is only reported as an event, and the connection then uses the first.
    const error = this.#lastError ?? failure;
    if (error) throw this.#explain('Could not connect to', error);
    client.on('ready', () => {
      this.#lastError = undefined;
    });
  }

  /** With no cause: ioredis's errors carry their command, password and all. */
  #explain(what: string, error: Error & { code?: string }): DraglineError {
    return new DraglineError('REDIS_FAILED', `${what} Redis at ${this.shown}: ${error.message || error.code}`);
  }
}

const isReply = (error: Error) => error.name === 'ReplyError';

/** BullMQ waits for jobs on a duplicate, and stops listening to it as it closes. ioredis prints errors that nobody hears. */
function silenceDuplicates(client: { duplicate(...args: never[]): NodeJS.EventEmitter }): void {
  const duplicate = client.duplicate.bind(client);
  client.duplicate = (...args) => duplicate(...args).on('error', () => {});
}
