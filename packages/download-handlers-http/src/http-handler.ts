import { BaseDownloadHandler, type Crawler, type Request, type Response } from '@dragline/core';
import { Dialer } from './connections/dialer.js';
import { type Client, Exchange } from './exchange.js';
import { Http1Client } from './http1/http1-client.js';

/** Downloads `http:` and `https:` URLs over HTTP/1.1, keeping connections alive. */
export class HTTP11DownloadHandler extends BaseDownloadHandler {
  readonly #dialer = new Dialer(this.crawler);
  #client: Client = new Http1Client(this.crawler, this.#dialer);

  static override async fromCrawler(crawler: Crawler): Promise<HTTP11DownloadHandler> {
    const handler = new this(crawler);
    await handler.#dialer.check();
    handler.#client = await handler.wrapClient(handler.#client, handler.#dialer);
    return handler;
  }

  downloadRequest(request: Request): Promise<Response> {
    const exchange = new Exchange(this.crawler, request);
    this.#client.send(exchange);
    return exchange.response();
  }

  override close(): void {
    this.#dialer.close();
  }

  /** @internal */
  protected async wrapClient(http1: Client, _dialer: Dialer): Promise<Client> {
    return http1;
  }
}

/** Downloads `https:` URLs over HTTP/2, with one connection to a host. Servers that lack it get HTTP/1.1. */
export class H2DownloadHandler extends HTTP11DownloadHandler {
  static override readonly lazy: boolean = true;

  /** @internal */
  protected override async wrapClient(http1: Client, dialer: Dialer): Promise<Client> {
    const { Http2Client } = await import('./http2/http2-client.js');
    return new Http2Client(dialer, this.crawler.settings.get('DOWNLOAD_MAX_IDLE_CONNECTIONS'), http1);
  }
}
