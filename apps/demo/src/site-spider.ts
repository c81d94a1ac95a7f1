import { CloseSpider, Request, type Response, Spider } from 'dragline';

const PAGE_LIMIT = 50;

/** Lists the first pages of any site politely: slowly, within the site, and as robots.txt allows. */
export default class SiteSpider extends Spider {
  name = 'site';
  customSettings = {
    ROBOTSTXT_OBEY: true,
    CONCURRENT_REQUESTS: 2,
    DOWNLOAD_DELAY: 0.5,
    DOWNLOAD_MAXSIZE: 5_000_000,
    SCHEDULER_MEMORY_QUEUE: 'fifo',
  };
  pages = 0;

  start() {
    this.allowedDomains = this.startUrls.map((url) => new URL(url).hostname.replace(/^www\./, ''));
    return this.startUrls.map((url) => new Request(url));
  }

  *parse(response: Response) {
    if (!response.headers.get('Content-Type')?.includes('html')) return;
    yield { url: response.url, title: response.css('title').text(), heading: response.css('h1').text() };
    if (++this.pages >= PAGE_LIMIT) throw new CloseSpider('page_limit');
    yield* response.followAll(response.css('a'));
  }
}
