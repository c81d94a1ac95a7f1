import { type Request, type SignalManager, StopDownload } from '@dragline/core';
import { MAX_BYTES } from './robots-file.js';

/**
 * Stops each download of a robots.txt once more has arrived than will be read, also after redirects and retries. It
 * listens only while such a download is running, so that other downloads do not pay for the signals.
 */
export class DownloadLimit {
  readonly #signals: SignalManager;
  readonly #received = new WeakMap<Request, number>();
  #disconnects: (() => void)[] = [];
  #running = 0;

  constructor(signals: SignalManager) {
    this.#signals = signals;
  }

  /** Runs `download`, whose request must have `meta.is_robotstxt`. */
  async during<T>(download: () => Promise<T>): Promise<T> {
    if (this.#running === 0) this.#listen();
    this.#running++;
    try {
      return await download();
    } finally {
      this.#running--;
      if (this.#running === 0) {
        for (const disconnect of this.#disconnects) disconnect();
      }
    }
  }

  #listen(): void {
    this.#disconnects = [
      // DOWNLOAD_MAXSIZE would reject a large file for its Content-Length. So the limit is lifted just before the
      // transfer reads it, and is back once the headers arrive, in time to limit what the body may inflate to.
      this.#signals.connect('request_reached_downloader', ({ request: { meta } }) => {
        if (meta.is_robotstxt) meta.download_maxsize = 0;
      }),
      this.#signals.connect('headers_received', ({ request }) => {
        if (!request.meta.is_robotstxt) return;
        delete request.meta.download_maxsize;
        this.#received.set(request, 0);
      }),
      this.#signals.connect('bytes_received', ({ request, data }) => {
        const before = this.#received.get(request);
        if (before === undefined) return;
        this.#received.set(request, before + data.length);
        if (before + data.length > MAX_BYTES) throw new StopDownload({ fail: false });
      }),
    ];
  }
}
