import { createHash } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import {
  type Crawler,
  DraglineError,
  type Item,
  importOptional,
  type Request,
  type Response,
  toError,
} from '@dragline/core';
import { MediaPipeline, type MediaTask, sha1Of } from './media-pipeline.js';

const loadSharp = async () => (await importOptional('sharp', 'The images pipeline', () => import('sharp'))).default;

/**
 * Downloads the images that items name into `IMAGES_STORE`, as JPEG, and makes their thumbnails. It needs sharp.
 *
 * @example
 * ```ts
 * // Setting IMAGES_STORE turns the pipeline on. It reads `image_urls`, and adds `images` to the item.
 * customSettings = { IMAGES_STORE: 'pictures', IMAGES_THUMBS: { small: [50, 50] } };
 *
 * parse(response: Response) {
 *   const sources = response.css('img::attr(src)').getAll();
 *   return { image_urls: sources.map((source) => response.urljoin(source)) };
 * }
 * ```
 */
export class ImagesPipeline extends MediaPipeline {
  /** By name, the `[width, height]` that each thumbnail must fit in. This and the next two start from the settings. */
  thumbs: Readonly<Record<string, readonly number[]>>;
  minWidth: number;
  minHeight: number;

  constructor(crawler: Crawler) {
    super(crawler, 'IMAGES');
    this.thumbs = crawler.settings.get('IMAGES_THUMBS');
    this.minWidth = crawler.settings.get('IMAGES_MIN_WIDTH');
    this.minHeight = crawler.settings.get('IMAGES_MIN_HEIGHT');
  }

  override async openSpider(): Promise<void> {
    await loadSharp();
    await super.openSpider();
  }

  /** The default is `full/`, the SHA-1 of the URL, and `.jpg`. */
  override filePath(request: Request, _response?: Response, _item?: Item): string {
    return `full/${sha1Of(request.url)}.jpg`;
  }

  /** As {@link filePath}, for a thumbnail. The default is `thumbs/`, its name, and the SHA-1 of the URL. */
  thumbPath(request: Request, thumbId: string, _response?: Response, _item?: Item): string {
    return `thumbs/${thumbId}/${sha1Of(request.url)}.jpg`;
  }

  /** @internal */
  protected override derivedPaths(request: Request, item: Item): string[] {
    return Object.keys(this.thumbs).map((id) => this.thumbPath(request, id, undefined, item));
  }

  /** @internal */
  protected override async save({ request, item, store, download }: MediaTask) {
    const response = await download();
    const { full, thumbs } = await this.#convert(response.body).catch((cause) => {
      if (cause instanceof DraglineError) throw cause;
      throw new DraglineError('INVALID_IMAGE', `it cannot be read as an image: ${toError(cause).message}`, { cause });
    });
    const put = (path: string, bytes: Buffer) =>
      store.withScratch(async (file) => {
        await writeFile(file, bytes);
        await store.put(path, file);
      });

    const path = this.filePath(request, response, item);
    for (const [id, bytes] of thumbs) await put(this.thumbPath(request, id, response, item), bytes);
    await put(path, full);
    return { path, checksum: createHash('md5').update(full).digest('hex'), response };
  }

  async #convert(bytes: Buffer): Promise<{ full: Buffer; thumbs: Map<string, Buffer> }> {
    const sharp = await loadSharp();
    // Browsers show images that have small faults; only one that is cut short or broken is refused.
    const open = () => sharp(bytes, { autoOrient: true, failOn: 'error' }).flatten({ background: 'white' }).jpeg();
    const { format, space, autoOrient: size } = await open().metadata();
    if (size.width < this.minWidth || size.height < this.minHeight) {
      const least = `${this.minWidth}x${this.minHeight}`;
      throw new DraglineError('IMAGE_TOO_SMALL', `at ${size.width}x${size.height} it is smaller than ${least}`);
    }

    const thumbs = new Map<string, Buffer>();
    for (const [id, [width, height]] of Object.entries(this.thumbs)) {
      thumbs.set(id, await open().resize(width, height, { fit: 'inside', withoutEnlargement: true }).toBuffer());
    }
    // Encoding a JPEG again would only lose quality.
    const isUsableJpeg = format === 'jpeg' && space !== 'cmyk';
    return { full: isUsableJpeg ? bytes : await open().toBuffer(), thumbs };
  }
}
