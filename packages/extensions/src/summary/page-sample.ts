import { type Crawler, type Request, Response } from '@dragline/core';

/** A larger page is not worth keeping in memory just for a hint. */
const MAX_BODY_BYTES = 2 ** 20;
/** A page with less text than this, and with scripts, is probably a shell for them to fill. */
const MIN_TEXT_LENGTH = 300;
const MIN_IDENTICAL = 3;
/** Matches a script other than JSON-LD, which is only data. */
const SCRIPT = /<script\b(?![^<>]*ld\+json)/i;

/** Keeps the last page that a callback read, to tell why the callbacks found nothing in it. */
export class PageSample {
  /** How many of this run's pages were for start requests. */
  startPages = 0;
  pages = 0;
  url = '';
  /** Only the body is kept, as the response would keep its parsed tree and its request in memory. */
  #body: Buffer | undefined;
  #wasRendered = false;
  #areIdentical = true;

  constructor({ signals }: Crawler) {
    const responses = new WeakMap<Request, Response>();
    signals.connect('response_received', ({ request, response }) => responses.set(request, response));
    signals.connect('request_failed', ({ request }) => responses.delete(request));
    // Pages are counted when their request is done. Counting on arrival would include robots.txt and media files.
    signals.connect('request_done', ({ request }) => {
      const response = responses.get(request);
      responses.delete(request);
      if (response) this.#add(request, response);
    });
  }

  /** Whether pages with different URLs all had one body, as a ban or consent page has. */
  get areIdentical(): boolean {
    return this.#areIdentical && this.pages >= MIN_IDENTICAL;
  }

  /** Whether the last page has scripts, and whether it has little else. */
  get scripts(): 'none' | 'some' | 'only' {
    const page = this.#body && new Response(this.url, { body: this.#body });
    if (!page || this.#wasRendered || !SCRIPT.test(page.text)) return 'none';
    const text = page.xpath('//body//text()[not(ancestor::script or ancestor::style or ancestor::noscript)]').getAll();
    return text.join('').replace(/\s+/g, ' ').length < MIN_TEXT_LENGTH ? 'only' : 'some';
  }

  #add(request: Request, response: Response): void {
    if (this.#areIdentical && this.pages > 0) this.#areIdentical = this.#body?.equals(response.body) === true;
    this.#body = response.body.length <= MAX_BODY_BYTES ? response.body : undefined;
    this.#wasRendered = Boolean(request.meta.browser);
    this.url = request.url;
    this.pages++;
    if (request.meta.is_start_request && !request.meta.depth) this.startPages++;
  }
}
