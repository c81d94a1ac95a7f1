import { type Response, Spider } from 'dragline';

export default class Docs extends Spider {
  name = 'docs-unique';
  customSettings = { CONCURRENT_REQUESTS_PER_DOMAIN: 16 };

  start() {
    this.allowedDomains = this.startUrls.map((url) => new URL(url).hostname);
    return super.start();
  }

  async *parse(response: Response) {
    yield { url: response.url, title: response.css('title::text').get(), h2: response.css('h2::text').getAll() };
    const links = response.css('a::attr(href)').getAll();
    const pages = links.filter((href) => /\.html(#|$)/.test(href)).map((href) => href.split('#')[0]);
    yield* response.followAll(new Set(pages));
  }
}
