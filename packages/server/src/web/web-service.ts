import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import type { Server, ServerResponse } from 'node:http';
import type { Crawler, Logger } from '@dragline/core';
import { createGuardedServer, type Exchange, Refusal, readFields, requireMethod } from '../access/guarded-server.js';
import { exposureWarning, listen } from '../access/listen.js';
import { isSecret, newSecret, reveal } from '../access/secret.js';
import { Activity } from './activity.js';
import { buildResources, type WebResource } from './resources.js';

const TICK_MS = 1000;
const MAX_BODY_BYTES = 1024 * 1024;
/** How long clients get to take their last answers when the crawl ends. */
const CLOSE_GRACE_MS = 500;

/** The dashboard's files hold nothing of the crawl, so they alone need no token. */
const PAGE_FILES = new Map([
  ['/', ['index.html', 'text/html']],
  ['/dashboard.css', ['dashboard.css', 'text/css']],
  ['/dashboard.js', ['dashboard.js', 'text/javascript']],
  ['/icon.svg', ['icon.svg', 'image/svg+xml']],
]);

/** Serves a crawl's dashboard, stats, metrics and controls to whoever has the token. */
export class WebService {
  readonly #crawler: Crawler;
  readonly #logger: Logger;
  readonly #activity: Activity;
  readonly #resources: ReadonlyMap<string, WebResource>;
  readonly #token: string;
  readonly #server: Server;
  /** The open dashboards. Each gets a line of JSON at every tick. */
  readonly #watchers = new Set<ServerResponse>();
  #timer: NodeJS.Timeout | undefined;
  #removeTokenFile: (() => void) | undefined;

  static async fromCrawler(crawler: Crawler): Promise<WebService> {
    const activity = new Activity(crawler);
    return new this(crawler, activity, await buildResources(crawler, activity));
  }

  constructor(crawler: Crawler, activity: Activity, resources: ReadonlyMap<string, WebResource>) {
    const { settings } = crawler;
    this.#crawler = crawler;
    this.#logger = crawler.logger.child('dragline.webservice');
    this.#activity = activity;
    this.#resources = resources;
    this.#token = settings.get('WEBSERVICE_TOKEN') || newSecret();
    this.#logger.hide(this.#token);
    this.#server = createGuardedServer({
      allowedHosts: [settings.get('WEBSERVICE_HOST'), ...settings.get('WEBSERVICE_ALLOWED_HOSTS')],
      hostsOption: 'WEBSERVICE_ALLOWED_HOSTS',
      answer: (exchange) => this.#answer(exchange),
      onError: (error) => this.#logger.error('A resource of the web service failed', { error }),
    });
  }

  async openSpider(): Promise<void> {
    const { settings } = this.#crawler;
    const [host, port] = [settings.get('WEBSERVICE_HOST'), settings.get('WEBSERVICE_PORT')];
    const { authority, isLoopback } = await listen(this.#server, { host, port, option: 'WEBSERVICE_PORT' });
    this.#logger.info(`Web service listening on http://${authority}/`);
    if (!isLoopback) this.#logger.warning(exposureWarning('The web service'));
    if (!settings.get('WEBSERVICE_TOKEN')) {
      this.#removeTokenFile = reveal('Dashboard', `http://${authority}/#token=${this.#token}`, this.#crawler);
    }
    this.#activity.sample();
    this.#timer = setInterval(() => {
      this.#activity.sample();
      this.#broadcast();
    }, TICK_MS).unref();
  }

  async closeSpider(_spider: unknown, reason: string): Promise<void> {
    clearInterval(this.#timer);
    this.#removeTokenFile?.();
    const failures = this.#crawler.failures.map(({ message }) => message);
    for (const watcher of this.#watchers) watcher.end(this.#line({ reason, failures }));
    const timer = setTimeout(() => this.#server.closeAllConnections(), CLOSE_GRACE_MS);
    await once(this.#server.close(), 'close');
    clearTimeout(timer);
  }

  async #answer(exchange: Exchange): Promise<void> {
    const { request, response, url } = exchange;
    const [file, type] = PAGE_FILES.get(url.pathname) ?? [];
    if (file) {
      requireMethod(exchange, 'GET');
      return send(response, type, await readFile(new URL(`../../dashboard/${file}`, import.meta.url)));
    }

    const [, token = ''] = /^Bearer (.*)$/i.exec(request.headers.authorization ?? '') ?? [];
    if (!isSecret(token, this.#token)) {
      response.setHeader('WWW-Authenticate', 'Bearer');
      throw new Refusal(401, 'This needs the header "Authorization: Bearer TOKEN".');
    }
    if (url.pathname === '/activity') return this.#watch(response);

    const resource = this.#resources.get(url.pathname);
    if (!resource) throw new Refusal(404, `The resources are ${[...this.#resources.keys()].join(', ')}.`);
    requireMethod(exchange, ...(resource.get ? ['GET'] : []), ...(resource.post ? ['POST'] : []));
    const fields = await readFields(exchange, MAX_BODY_BYTES);
    if (request.method === 'POST') this.#logger.info(`POST ${url.pathname} from ${request.socket.remoteAddress}`);
    const result = await (request.method === 'GET' ? resource.get?.(fields) : resource.post?.(fields));
    if (typeof result === 'string') send(response, 'text/plain; version=0.0.4', result);
    else send(response, 'application/json', this.#toJson(result ?? null));
    if (request.method === 'POST') this.#broadcast();
  }

  #watch(response: ServerResponse): void {
    response.writeHead(200, { 'Content-Type': 'application/x-ndjson', Connection: 'close' }).write(this.#line());
    this.#watchers.add(response.on('close', () => this.#watchers.delete(response)));
  }

  #broadcast(): void {
    // A client that has stopped reading misses lines, so that they do not pile up in memory.
    const ready = [...this.#watchers].filter((watcher) => !watcher.writableNeedDrain && !watcher.writableEnded);
    const line = ready.length > 0 ? this.#line() : '';
    for (const watcher of ready) watcher.write(line);
  }

  #line(end?: object): string {
    return this.#toJson({ ...this.#activity.snapshot(), end });
  }

  #toJson(value: unknown): string {
    const clean = (_key: string, inner: unknown) =>
      typeof inner === 'string' || typeof inner === 'bigint' ? this.#logger.redact(String(inner)) : inner;
    return `${JSON.stringify(value, clean)}\n`;
  }
}

function send(response: ServerResponse, type: string | undefined, body: string | Buffer): void {
  response.writeHead(200, { 'Content-Type': `${type}; charset=utf-8` }).end(body);
}
