import { DraglineError, type Request, type Response, type SettingsInit } from '@dragline/core';
import { FtpSpider } from '@dragline/download-handlers-ftp';

const STATUS_TEXTS: Record<number, string> = { 403: 'it may not be read', 404: 'it does not exist' };

/** The base of `ls` and `mirror`, for which a tree with anything missing is a failure. */
export class TreeSpider extends FtpSpider {
  override customSettings: SettingsInit = {
    LOG_LEVEL: 'WARNING',
    FTP_STATE_FILE: null,
    DEPTH_LIMIT: 0,
    HTTPCACHE_ENABLED: false,
    URLLENGTH_LIMIT: 0,
    DOWNLOAD_WARNSIZE: 0,
  };

  override async *start() {
    for (const url of this.startUrls) yield this.startRequest(url, { errback: this.reportFailure });
  }

  override folderRequest(request: Request): Request {
    return request.replace({ errback: this.reportFailure });
  }

  reportFailure(error: Error & { response?: Response }, request: Request): void {
    const reason = error.response ? describeRefusal(error.response) : error.message;
    this.crawler.fail(new DraglineError('TREE_INCOMPLETE', `Could not fetch ${request.url}: ${reason}`));
  }

  override closed(_reason: string): void {
    const { stats } = this.crawler;
    const errors = stats.getValue('spider_exceptions/count') || stats.getValue('ftp/skipped/unsafe_names');
    if (errors) this.crawler.fail(new DraglineError('TREE_INCOMPLETE', 'Parts of the tree were left out: see above.'));
  }
}

function describeRefusal({ status, text }: Response): string {
  return STATUS_TEXTS[status] ?? `status ${status} ${text.slice(0, 200)}`;
}

/** Replaces control characters, so that a remote name cannot send commands to the terminal. */
export function printable(name: string): string {
  return name.replace(/\p{Cc}/gu, '?');
}
