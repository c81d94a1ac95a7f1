import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { serveFtp } from '@dragline/testing/ftp-scripted';
import { crawl } from 'dragline';
import { StockSpider } from './stock-spider.js';

const WAREHOUSES = ['north', 'south', 'harbour'];
const WEEKS = [2, 3, 4, 5];

function report(week: number, products: number): Buffer {
  const rows = Array.from({ length: products }, (_, index) => `<product sku="B-${index}" count="${week * index}"/>`);
  return Buffer.from(`<?xml version="1.0"?><stock>${rows.join('')}</stock>`);
}

/** Crawls an FTP server on loopback, changes it, and crawls only the changes. Returns a line about each step. */
export async function runFtpDemo(outputDir: string): Promise<string[]> {
  const server = await serveFtp({ '/README.txt': 'Stock reports, by warehouse and week.' });
  for (const name of WAREHOUSES) {
    for (const week of WEEKS) server.files.set(`/${name}/week ${week}.xml`, report(week, 5));
  }
  const stateFile = join(outputDir, 'ftp-state.json');
  await rm(stateFile, { force: true });

  const run = async (feed: string) => {
    const path = join(outputDir, feed);
    const { stats, failures } = await crawl(StockSpider, {
      args: { startUrls: [`${server.url}/`] },
      settings: { FTP_STATE_FILE: stateFile, FEEDS: { [path]: { overwrite: true } }, LOG_LEVEL: 'WARNING' },
    });
    if (failures.length > 0) throw failures[0];
    const fetched = stats['ftp/files_recorded'];
    const unchanged = stats['ftp/files_unchanged'] ?? 0;
    return `${fetched} files fetched, ${unchanged} unchanged; ${stats.item_scraped_count} items in ${path}`;
  };

  try {
    const first = await run('ftp-first-run.jsonl');
    server.files.set('/north/week 1.xml', report(1, 5));
    server.files.set('/south/week 5.xml', report(5, 6));
    const second = await run('ftp-second-run.jsonl');
    return [`FTP, first run: ${first}`, `FTP, after one late report and one correction: ${second}`];
  } finally {
    await server.close();
  }
}
