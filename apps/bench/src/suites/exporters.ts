import { statSync } from 'node:fs';
import { join } from 'node:path';
import { CLI_PATH, PYTHON, start, tempDir } from '@dragline/testing';
import { measure, printTable, requirePackages } from '../measure.js';

const FORMATS = { jsonl: 'JsonLinesItemExporter', csv: 'CsvItemExporter', xml: 'XmlItemExporter' };
const ITEMS = 300_000;

const MAKE_ITEM = `const makeItem = (i) => ({
  id: i,
  title: 'A Light in the Attic, volume ' + i,
  url: 'https://books.example/catalogue/' + i + '.html',
  price: (i % 5000) / 100 + 0.005,
  author: i % 4 ? 'Anonymous' : 'Café & Co',
  tags: ['poetry', 'used'],
});`;

// Both sides cycle through the same 1,000 items, write to a buffered file, and print their CPU seconds.
const NODE_LOOP = `
import { closeSync, openSync, writeSync } from 'node:fs';
const exporters = await import(${JSON.stringify(import.meta.resolve('dragline'))});
${MAKE_ITEM}
const items = Array.from({ length: 1000 }, (_, i) => makeItem(i));
const fd = openSync('out', 'w');
const chunks = [];
const flush = () => writeSync(fd, Buffer.concat(chunks.splice(0)));
const before = process.cpuUsage();
function write(bytes) {
  chunks.push(bytes);
  if (chunks.length > 400) flush();
}
const exporter = new exporters[process.argv[2]]({ write });
await exporter.startExporting();
for (let i = 0; i < ${ITEMS}; i++) await exporter.exportItem(items[i % 1000]);
await exporter.finishExporting();
flush();
closeSync(fd);
const { user, system } = process.cpuUsage(before);
console.log((user + system) / 1e6);
`;

const PYTHON_LOOP = `
import sys, time, scrapy.exporters
items = [{
    'id': i,
    'title': f'A Light in the Attic, volume {i}',
    'url': f'https://books.example/catalogue/{i}.html',
    'price': (i % 5000) / 100 + 0.005,
    'author': 'Anonymous' if i % 4 else 'Café & Co',
    'tags': ['poetry', 'used'],
} for i in range(1000)]
file = open('out', 'wb')
before = time.process_time()
exporter = getattr(scrapy.exporters, sys.argv[1])(file, indent=0)
exporter.start_exporting()
for i in range(${ITEMS}):
    exporter.export_item(items[i % 1000])
exporter.finish_exporting()
file.flush()
print(time.process_time() - before)
`;

const SPIDER = `
import { Spider } from 'dragline';
${MAKE_ITEM}
export default class Items extends Spider {
  name = 'items';
  count = 0;
  *start() {
    for (let i = 0; i < this.count; i++) yield makeItem(i);
  }
}
`;

async function itemsPerSecond(command: string, args: string[], cwd: string, rounds: number) {
  const seconds: number[] = [];
  for (let round = 0; round < rounds; round++) {
    const { code, stdout, stderr } = await start(command, args, { cwd }).exited;
    if (code !== 0) throw new Error(`${command} exited with ${code}:\n${stderr}`);
    seconds.push(Number(stdout));
  }
  const median = seconds.sort((a, b) => a - b)[Math.floor(rounds / 2)];
  return { rate: ITEMS / median, bytes: statSync(join(cwd, 'out')).size };
}

const whole = (value: number) => Math.round(value).toLocaleString('en-US');

/** The exporters beside Scrapy's, and the memory of a whole feed as it grows tenfold. */
export async function run(rounds: number): Promise<void> {
  requirePackages('python3-scrapy');
  const cwd = tempDir({ 'loop.mjs': NODE_LOOP, 'loop.py': PYTHON_LOOP, 'spider.mjs': SPIDER });

  const speeds: string[][] = [];
  for (const [format, exporter] of Object.entries(FORMATS)) {
    const ours = await itemsPerSecond(process.execPath, ['loop.mjs', exporter], cwd, rounds);
    const theirs = await itemsPerSecond(PYTHON, ['loop.py', exporter], cwd, rounds);
    if (ours.bytes !== theirs.bytes) throw new Error(`${format}: ${ours.bytes} bytes, to Scrapy's ${theirs.bytes}`);
    speeds.push([format, whole(ours.rate), whole(theirs.rate), `${(ours.rate / theirs.rate).toFixed(1)}x`]);
  }
  printTable(['Format', 'Dragline, items per CPU second', 'Scrapy', 'Ratio'], speeds);

  const memory: string[][] = [];
  for (const extension of [...Object.keys(FORMATS), 'json.gz']) {
    const crawl = [process.execPath, CLI_PATH, 'runspider', 'spider.mjs', '--nolog', '-O', `items.${extension}`];
    const small = await measure([...crawl, '-a', 'count=100000'], cwd);
    const large = await measure([...crawl, '-a', 'count=1000000'], cwd);
    memory.push([extension, whole(small.megabytes), whole(large.megabytes), large.seconds.toFixed(1)]);
  }
  printTable(['Feed', 'Peak MB, 100,000 items', 'Peak MB, 1,000,000', 'Seconds, 1,000,000'], memory);
}
