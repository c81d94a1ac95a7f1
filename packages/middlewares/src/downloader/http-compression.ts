import {
  type Crawler,
  DownloadError,
  type DownloaderMiddleware,
  NotConfigured,
  type Request,
  type Response,
  type Spider,
} from '@dragline/core';
import { CrawlerComponent } from '../component.js';
import { inflateBody, isEncoded } from '../compression/inflate-response.js';
import { isHttp } from '../urls.js';
import { getRetryRequest } from './retry.js';

/** Asks for compressed bodies, and inflates them within `DOWNLOAD_MAXSIZE`. */
export class HttpCompressionMiddleware extends CrawlerComponent implements DownloaderMiddleware {
  constructor(crawler: Crawler) {
    super(crawler);
    if (!crawler.settings.get('COMPRESSION_ENABLED')) throw new NotConfigured();
  }

  processRequest(request: Request): void {
    if (!isHttp(request)) return;
    // A body that goes straight to disk never passes through here to be inflated.
    request.headers.setDefault('Accept-Encoding', request.meta.download_file ? 'identity' : 'gzip, deflate, br, zstd');
  }

  processResponse(request: Request, response: Response, spider: Spider): Request | Response {
    const { body, flags } = response;
    if (!isEncoded(response) || !isHttp(request)) return response;

    const { settings, stats, logger } = this.crawler;
    const { meta } = request;
    const decoded = inflateBody(request, response, settings);

    const isDamaged = !decoded.isWhole && !flags.includes('download_stopped') && !flags.includes('dataloss');
    if (isDamaged) {
      // The retry middleware does not see errors that arise on the way out.
      const mayRetry = settings.get('RETRY_ENABLED') && !meta.dont_retry;
      const retry = mayRetry && getRetryRequest(request, { spider, reason: 'BAD_RESPONSE' });
      if (retry) return retry;
      if (decoded.body.length === 0) throw new DownloadError('BAD_RESPONSE', 'the compressed body is damaged');
      logger.warning(`The compressed body of ${response} ends early. The spider gets what there is.`);
    }

    const warnSize = (meta.download_warnsize ?? settings.get('DOWNLOAD_WARNSIZE')) || Infinity;
    if (decoded.body.length > warnSize && body.length <= warnSize) {
      logger.warning(`The body of ${request} inflates to over ${warnSize} bytes (DOWNLOAD_WARNSIZE)`);
    }
    stats.incValue('httpcompression/response_count');
    stats.incValue('httpcompression/response_bytes', decoded.body.length);

    const inflated = response.replace({ body: decoded.body, flags: isDamaged ? [...flags, 'dataloss'] : flags });
    if (decoded.unknown.length > 0) inflated.headers.set('Content-Encoding', decoded.unknown.join(', '));
    else inflated.headers.delete('Content-Encoding');
    return inflated;
  }
}
