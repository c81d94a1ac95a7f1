import { appendFileSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CLI_PATH, tempDir } from '@dragline/testing';
import { type Measurement, measure, median, printTable, requirePackages } from '../measure.js';

/** More than Node's longest string. */
const FEED_BYTES = 545e6;
const MAX_ADDED_MEGABYTES = 100;
const ENTRIES_PER_WRITE = 10_000;
const TEXT = 'A sturdy café lamp, in brass and glass, that gives a warm light. '.repeat(6);

const jsonRow = (id: number) => JSON.stringify({ id, title: 'Lamp & shade', description: TEXT });

const FORMATS = {
  XML: {
    head: '<?xml version="1.0" encoding="UTF-8"?>\n<rss xmlns:g="urn:g"><channel>\n',
    entry: (id: number) =>
      `<item><g:id>${id}</g:id><title>Lamp &amp; shade</title><description>${TEXT}</description></item>\n`,
    tail: '</channel></rss>\n',
    base: 'XMLFeedSpider',
    method: `parseNode(_, node) { return { id: node.xpath('g:id/text()').get() }; }`,
  },
  CSV: {
    head: 'id,title,description\r\n',
    entry: (id: number) => `${id},Lamp & shade,"${TEXT}"\r\n`,
    tail: '',
    base: 'CSVFeedSpider',
    method: 'parseRow(_, row) { return { id: row.id }; }',
  },
  'JSON Lines': {
    head: '',
    entry: (id: number) => `${jsonRow(id)}\n`,
    tail: '',
    base: 'JsonFeedSpider',
    method: 'parseRow(_, row) { return { id: row.id }; }',
  },
  'JSON array': {
    head: '{"data":{"items":[',
    entry: (id: number) => (id > 0 ? ',' : '') + jsonRow(id),
    tail: ']}}',
    base: 'JsonFeedSpider',
    method: `itemsPath = 'data.items'; parseRow(_, row) { return { id: row.id }; }`,
  },
};

/** The spider notes its memory before the download, and how many items it gave. */
const spiderSource = ({ base, method }: (typeof FORMATS)['XML']) => `
import { writeFileSync } from 'node:fs';
import { ${base} } from 'dragline';
export default class extends ${base} {
  customSettings = { DOWNLOAD_WARNSIZE: 0 };
  start() {
    this.before = process.memoryUsage.rss();
    return super.start();
  }
  ${method}
  closed() {
    const items = this.crawler.stats.getValue('item_scraped_count');
    writeFileSync('result.json', JSON.stringify({ items, before: this.before }));
  }
}`;

/** Reads a 545 MB feed of each kind, and tells how much memory that takes beyond the body itself. */
export async function run(rounds: number): Promise<void> {
  requirePackages();
  const rows: string[][] = [];
  let worst = 0;
  for (const [name, format] of Object.entries(FORMATS)) {
    const cwd = tempDir({ 'spider.mjs': spiderSource(format), feed: format.head });
    const feed = join(cwd, 'feed');
    let entries = 0;
    while (statSync(feed).size < FEED_BYTES) {
      appendFileSync(feed, Array.from({ length: ENTRIES_PER_WRITE }, () => format.entry(entries++)).join(''));
    }
    appendFileSync(feed, format.tail);

    const command = [process.execPath, CLI_PATH, 'runspider', 'spider.mjs', '-a', `startUrls=${pathToFileURL(feed)}`];
    const runs: Measurement[] = [];
    for (let round = 0; round < rounds; round++) runs.push(await measure([...command, '-O', 'items.jsonl'], cwd));
    const { items, before } = JSON.parse(readFileSync(join(cwd, 'result.json'), 'utf8'));
    if (items !== entries) throw new Error(`The ${name} feed has ${entries} entries, but gave ${items} items.`);

    const { seconds, megabytes } = median(runs);
    const [body, idle] = [statSync(feed).size / 2 ** 20, before / 2 ** 20];
    const added = megabytes - body - idle;
    worst = Math.max(worst, added);
    rows.push([name, ...[entries, seconds, body, idle, megabytes, added].map((figure) => figure.toFixed(0))]);
    rmSync(feed);
  }
  printTable(['Feed', 'Items', 'Seconds', 'Body MB', 'Idle MB', 'Peak MB', 'Added MB'], rows);
  if (worst >= MAX_ADDED_MEGABYTES)
    throw new Error(`A feed added ${worst.toFixed(0)} MB; the limit is ${MAX_ADDED_MEGABYTES}.`);
}
