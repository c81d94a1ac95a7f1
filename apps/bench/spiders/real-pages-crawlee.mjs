// Copied to the folder where Crawlee is installed, and run there: node real-pages-crawlee.mjs URLS CONCURRENCY OUTPUT
// The pages come from the open web. Their links are counted, and not followed.
import { createWriteStream } from 'node:fs';
import { CheerioCrawler, Configuration, LogLevel, log } from '@crawlee/cheerio';

const [urls, concurrency, output] = process.argv.slice(2);
const file = createWriteStream(output);
log.setLevel(LogLevel.WARNING);

const crawler = new CheerioCrawler(
  {
    minConcurrency: Number(concurrency),
    maxConcurrency: Number(concurrency),
    async requestHandler({ request, $, enqueueLinks }) {
      if (request.label !== 'page') {
        await enqueueLinks({ label: 'page', strategy: 'same-origin' });
        return;
      }
      const url = request.loadedUrl;
      const headings = $('h1, h2, h3')
        .contents()
        .toArray()
        .flatMap((node) => (node.type === 'text' ? node.data : []));
      // Crawlee has no link extractor that gives text, so this does the least that one would.
      const links = new Map();
      for (const element of $('a[href], area[href]')) {
        const target = URL.parse(element.attribs.href, url);
        if (target?.protocol.startsWith('http') && !links.has(target.href)) links.set(target.href, $(element).text());
      }
      file.write(`${JSON.stringify({ url, title: $('title').first().text().trim(), headings, links: links.size })}\n`);
    },
  },
  // Its queue stays in memory, as the others' do.
  new Configuration({ persistStorage: false }),
);
await crawler.run(urls.split(','));
file.end();
