import { createServer, type RequestListener } from 'node:http';
import { listen } from '@dragline/testing';
import { compareCrawlers, printComparisons } from '../crawlers.js';
import { requirePackages } from '../measure.js';

const HOSTS = 200;
const PAGES_PER_HOST = 50;
const LINKS_PER_PAGE = 20;
const LATENCY_MS = 100;

/** About 8 KB, with links to the pages that follow it. */
const PAGES = Array.from({ length: PAGES_PER_HOST }, (_, page) => {
  const sections = Array.from({ length: LINKS_PER_PAGE }, (_, link) => {
    const target = ((page + link) % (PAGES_PER_HOST - 1)) + 1;
    return `<div class="entry"><h2>Entry ${link}</h2><p>${'Some words of <em>text</em>. '.repeat(10)}<a href="/${target}.html">More</a></p></div>`;
  });
  return Buffer.from(
    `<!doctype html><html><head><title>Page ${page}</title></head><body>${sections.join('\n')}</body></html>`,
  );
});

const answerLate: RequestListener = ({ url = '' }, response) => {
  const page = PAGES[Number.parseInt(url.slice(1), 10)];
  setTimeout(
    () => response.writeHead(page ? 200 : 404, { 'Content-Type': 'text/html; charset=utf-8' }).end(page),
    LATENCY_MS,
  );
};

/** Crawls many slow hosts at once. Each is a loopback address of its own. */
export async function run(rounds: number): Promise<void> {
  requirePackages('python3-scrapy');
  const urls: string[] = [];
  for (let host = 1; host <= HOSTS; host++) {
    const { url } = await listen(createServer({ keepAliveTimeout: 120_000 }, answerLate), `127.0.1.${host}`);
    urls.push(`${url}/0.html`);
  }
  printComparisons([
    await compareCrawlers(`${HOSTS} hosts, ${LATENCY_MS} ms away`, { spider: 'docs', urls, concurrency: 1000 }, rounds),
  ]);
}
