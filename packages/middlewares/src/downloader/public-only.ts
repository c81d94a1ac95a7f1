import { type Crawler, type DownloaderMiddleware, NotConfigured, type Request } from '@dragline/core';
import { bareHost, Connector } from '@dragline/core/internal';
import { CrawlerComponent } from '../component.js';

/** The libraries for these schemes open their own connections. HTTP and the browser check each one as they open it. */
const CHECKED_SCHEMES = new Set(['ftp', 'ftps', 'sftp']);

/** Makes FTP and SFTP requests obey `DOWNLOAD_PUBLIC_ONLY`. */
export class PublicOnlyMiddleware extends CrawlerComponent implements DownloaderMiddleware {
  readonly #connector: Connector;

  constructor(crawler: Crawler) {
    super(crawler);
    if (!crawler.settings.get('DOWNLOAD_PUBLIC_ONLY')) throw new NotConfigured();
    this.#connector = new Connector(crawler);
  }

  processRequest(request: Request): Promise<void> | undefined {
    return CHECKED_SCHEMES.has(request.scheme) ? this.#connector.checkSystemAddresses(bareHost(request)) : undefined;
  }
}
