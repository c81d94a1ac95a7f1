import { buildComponent, type ComponentClass, loadComponent } from '../components.js';
import type { Crawler } from '../crawler.js';
import { NotConfigured, NotSupported } from '../errors.js';
import type { Request } from '../messages/request.js';
import type { Response } from '../messages/response.js';
import { andThen, type MaybePromise } from '../util/async.js';

/**
 * Downloads the URLs of one scheme. Retries, redirects and the like are left to middlewares.
 *
 * A class with `static lazy = true` is built when its first request arrives. A class with `static claims(request)` is
 * not tied to a scheme: it gets the requests for which that returns `true`, ahead of their scheme's handler.
 */
export interface DownloadHandler {
  /** Fails with a `DownloadError` if there is no response. */
  downloadRequest(request: Request): MaybePromise<Response>;
  /** Releases connections. Downloads that are still running should fail. */
  close?(): MaybePromise<void>;
}

type HandlerClass = ComponentClass<DownloadHandler> & { lazy?: boolean; claims?(request: Request): boolean };

/** A crawl's download handlers, by scheme. Schemes that name one class share an instance. */
export class DownloadHandlers {
  readonly #crawler: Crawler;
  readonly #classes = new Map<string, HandlerClass>();
  readonly #claimingClasses: HandlerClass[] = [];
  readonly #instances = new Map<HandlerClass, MaybePromise<DownloadHandler>>();

  constructor(crawler: Crawler) {
    this.#crawler = crawler;
  }

  async open(): Promise<void> {
    const { settings } = this.#crawler;
    const entries = Object.entries({ ...settings.get('DOWNLOAD_HANDLERS_BASE'), ...settings.get('DOWNLOAD_HANDLERS') });
    for (const [scheme, component] of entries) {
      if (component === null) continue;
      const type: HandlerClass = await loadComponent(component);
      if (type.claims) this.#claimingClasses.push(type);
      else this.#classes.set(scheme.toLowerCase(), type);
      try {
        if (!type.lazy) await this.#instance(type);
      } catch (error) {
        // A handler that is not configured fails only the requests that need it.
        const isNotConfigured = error instanceof NotSupported && error.cause instanceof NotConfigured;
        if (!isNotConfigured) throw error;
      }
    }
  }

  download(request: Request): MaybePromise<Response> {
    const claimedBy = this.#claimingClasses.findLast((claiming) => claiming.claims?.(request));
    const type = claimedBy ?? this.#classes.get(request.scheme);
    if (type === undefined) {
      throw new NotSupported(`There is no download handler for "${request.scheme}:" URLs. See DOWNLOAD_HANDLERS.`);
    }
    return andThen(this.#instance(type), (handler) => handler.downloadRequest(request));
  }

  async close(): Promise<void> {
    this.#classes.clear();
    this.#claimingClasses.length = 0;
    for (const [type, instance] of [...this.#instances].reverse()) {
      const handler = await Promise.resolve(instance).catch(() => undefined);
      try {
        await handler?.close?.();
      } catch (error) {
        this.#crawler.logger.error(`${type.name} failed to close`, { error });
      }
    }
  }

  /** Builds a handler once. The handler then replaces its promise, so that later requests need not wait a tick. */
  #instance(type: HandlerClass): MaybePromise<DownloadHandler> {
    let instance = this.#instances.get(type);
    if (instance === undefined) {
      instance = buildComponent(type, this.#crawler).then(
        (handler) => {
          this.#instances.set(type, handler);
          return handler;
        },
        (cause) => {
          if (!(cause instanceof NotConfigured)) throw cause;
          throw new NotSupported(`${type.name} is not configured. ${cause.message}`.trim(), { cause });
        },
      );
      this.#instances.set(type, instance);
    }
    return instance;
  }
}
