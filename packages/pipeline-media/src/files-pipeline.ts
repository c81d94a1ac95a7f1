import { stat } from 'node:fs/promises';
import { type Crawler, DraglineError, type Item, type Request, type Response } from '@dragline/core';
import { bodyFile } from './body-file.js';
import { MediaPipeline, type MediaTask, sha1Of } from './media-pipeline.js';
import { md5Of } from './media-store.js';
import { extensionOf } from './media-types.js';

/**
 * Downloads the files that items name into `FILES_STORE`. They stream to disk, so hooks see responses with no body.
 *
 * @example
 * ```ts
 * // Setting FILES_STORE turns the pipeline on. It reads `file_urls`, and adds `files` to the item.
 * customSettings = { FILES_STORE: 'downloads' };
 *
 * parse(response: Response) {
 *   const links = response.css('a.report::attr(href)').getAll();
 *   return { file_urls: links.map((link) => response.urljoin(link)) };
 * }
 * ```
 */
export class FilesPipeline extends MediaPipeline {
  constructor(crawler: Crawler) {
    super(crawler, 'FILES');
  }

  /** The default is `full/`, the SHA-1 of the URL, and its extension. */
  override filePath(request: Request, _response?: Response, _item?: Item): string {
    return `full/${sha1Of(request.url)}${extensionOf(request.url)}`;
  }

  /** @internal */
  protected override save({ request, item, store, download }: MediaTask) {
    return store.withScratch(async (scratch) => {
      const response = await download({ download_file: scratch });
      const maxSize = request.meta.download_maxsize ?? this.crawler.settings.get('DOWNLOAD_MAXSIZE');
      const file = await bodyFile(response, scratch, maxSize);
      if ((await stat(file)).size === 0) throw new DraglineError('EMPTY_FILE', 'it is empty');

      const path = this.filePath(request, response, item);
      const checksum = await md5Of(file);
      await store.put(path, file);
      return { path, checksum, response };
    });
  }
}
