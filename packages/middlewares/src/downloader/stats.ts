import { STATUS_CODES } from 'node:http';
import {
  type Crawler,
  type DownloaderMiddleware,
  type Headers,
  NotConfigured,
  type Request,
  type Response,
} from '@dragline/core';
import { CrawlerComponent } from '../component.js';

/** Counts requests, responses, errors and bytes. Sizes are those of the messages as HTTP/1.1 would write them. */
export class DownloaderStats extends CrawlerComponent implements DownloaderMiddleware {
  constructor(crawler: Crawler) {
    super(crawler);
    if (!crawler.settings.get('DOWNLOADER_STATS')) throw new NotConfigured();
  }

  processRequest({ method, url, scheme, headers, body }: Request): void {
    const { stats } = this.crawler;
    // The request line and the `Host` header hold all of the URL but its scheme.
    const head = method.length + url.length - scheme.length - '://'.length + '  HTTP/1.1\r\nHost: \r\n'.length;
    stats.incValue('downloader/request_count');
    stats.incValue(`downloader/request_method_count/${method}`);
    stats.incValue('downloader/request_bytes', head + sizeOf(headers) + body.length);
  }

  processResponse(_request: Request, response: Response): Response {
    const { stats } = this.crawler;
    const { status, headers, body } = response;
    const head = 'HTTP/1.1 200 \r\n'.length + (STATUS_CODES[status]?.length ?? 0);
    stats.incValue('downloader/response_count');
    stats.incValue(`downloader/response_status_count/${status}`);
    stats.incValue('downloader/response_bytes', head + sizeOf(headers) + body.length);
    return response;
  }

  processException(_request: Request, error: Error & { code?: string }): void {
    const { stats } = this.crawler;
    stats.incValue('downloader/exception_count');
    stats.incValue(`downloader/exception_type_count/${error.code ?? error.name}`);
  }
}

function sizeOf(headers: Headers): number {
  let size = '\r\n'.length;
  for (const [name, value] of headers) size += name.length + value.length + ': \r\n'.length;
  return size;
}
