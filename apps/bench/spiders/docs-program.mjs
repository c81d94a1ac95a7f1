// Runs a spider under `crawl()`, as a program that embeds Dragline does: node docs-program.mjs URLS CONCURRENCY OUTPUT
import { crawl, Spider } from 'dragline';

const [urls, concurrency, output] = process.argv.slice(2);

// As docs.ts, which Node 20 cannot import.
class Docs extends Spider {
  name = 'docs';
  startUrls = urls.split(',');
  allowedDomains = this.startUrls.map((url) => new URL(url).hostname);

  async *parse(response) {
    yield { url: response.url, title: response.css('title::text').get(), h2: response.css('h2::text').getAll() };
    const links = response.css('a::attr(href)').getAll();
    yield* response.followAll(links.filter((href) => /\.html(#|$)/.test(href)));
  }
}

await crawl(Docs, {
  settings: {
    CONCURRENT_REQUESTS: Number(concurrency),
    CONCURRENT_REQUESTS_PER_DOMAIN: 16,
    LOG_LEVEL: 'INFO',
    FEEDS: { [output]: { format: 'jsonlines', overwrite: true } },
  },
});
