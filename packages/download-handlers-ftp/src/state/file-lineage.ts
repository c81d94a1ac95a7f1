import { type Crawler, NotConfigured, type Request, type Response, type SpiderMiddleware } from '@dragline/core';

/** Marks the requests that a file leads to, directly or not, so that the file is not recorded before they are done. */
export class FileLineageMiddleware implements SpiderMiddleware {
  static fromCrawler({ settings }: Crawler): FileLineageMiddleware {
    if (settings.get('FTP_STATE_FILE') === null) throw new NotConfigured();
    return new this();
  }

  getProcessedRequest(request: Request, response: Response | undefined): Request {
    const mark = response?.meta.ftp_file;
    if (mark) request.meta.ftp_file = { key: mark.key };
    return request;
  }
}
