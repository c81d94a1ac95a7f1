import { BaseDownloadHandler, type Request, type Response } from '@dragline/core';
import type { Renderer } from './renderer.js';
import { isPlainTrial } from './unless.js';

/** Downloads the requests that have `meta.browser` in Chromium, and answers with the DOM that their scripts built. */
export class BrowserDownloadHandler extends BaseDownloadHandler {
  static readonly lazy: boolean = true;

  #renderer: Promise<Renderer> | undefined;

  static claims(request: Request): boolean {
    return Boolean(request.meta.browser) && !isPlainTrial(request);
  }

  async downloadRequest(request: Request): Promise<Response> {
    // Most crawls render nothing, and should not pay for loading the code that does.
    this.#renderer ??= import('./renderer.js').then(({ Renderer }) => new Renderer(this.crawler));
    return (await this.#renderer).render(request);
  }

  async close(): Promise<void> {
    await (await this.#renderer)?.close();
  }
}
