import { join } from 'node:path';
import { DEBIAN_PACKAGES, start, startNginx, tempDir } from '@dragline/testing';
import { printTable, requirePackages } from '../measure.js';

const MANUAL = DEBIAN_PACKAGES['postgresql-doc-15'];

/** Each is the body of a function that does some work, by the library if `byLibrary` and otherwise by the fast path. */
const CASES = {
  'got: 3,000 downloads of a small page': `
    class Pages extends dragline.Spider {
      name = 'pages';
      startUrls = Array.from({ length: 3000 }, (_, i) => siteUrl + '/index.html?' + i);
      parse() {}
    }
    const settings = { HTTP_CLIENT: byLibrary ? 'got' : 'auto', LOG_LEVEL: 'WARNING' };
    const crawler = new dragline.Crawler(Pages, { plugins: [dragline.httpHandlers()], settings });
    await crawler.crawl();
    assert.equal(crawler.stats.getValue('response_received_count'), 3000);`,

  // The scanner hands a page with stray text in a table to parse5.
  'parse5: the title of 300 pages': `
    for (const name of readdirSync(manual).filter((file) => file.endsWith('.html')).slice(0, 300)) {
      const html = readFileSync(manual + '/' + name, 'utf8').replace(/<body.*?>/, byLibrary ? '$&<table>a</table>' : '$&');
      const headers = { 'Content-Type': 'text/html' };
      assert(new dragline.Response(siteUrl, { body: html, headers }).css('title::text').get());
    }`,

  'xmlbuilder2: 20,000 items as XML': `
    const exporter = new dragline.XmlItemExporter({ write() {} }, byLibrary ? { attributePrefix: '@' } : {});
    await exporter.startExporting();
    for (let id = 0; id < 20_000; id++) await exporter.exportItem({ id, title: 'Café & Co', tags: ['poetry', 'used'] });
    await exporter.finishExporting();`,
};

/** Prints the CPU seconds of the second run, when the library is loaded and the code is warm. */
const programFor = (work: string) => `
import assert from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
const dragline = await import(${JSON.stringify(import.meta.resolve('dragline'))});
const [way, siteUrl, manual] = process.argv.slice(2);
const byLibrary = way === 'library';
const work = async () => {${work}};
await work();
const before = process.cpuUsage();
await work();
const { user, system } = process.cpuUsage(before);
console.log((user + system) / 1e6);
`;

/** Compares the CPU time of each fast path with that of the library that it stands beside. */
export async function run(rounds: number): Promise<void> {
  requirePackages('nginx-light', 'postgresql-doc-15');
  const { url } = await startNginx(`root ${MANUAL};`);
  const rows = [];
  for (const [name, work] of Object.entries(CASES)) {
    const program = join(tempDir({ 'case.mjs': programFor(work) }), 'case.mjs');
    const runs: Record<string, number[]> = { library: [], 'fast path': [] };
    for (let round = 0; round < rounds; round++) {
      for (const [way, seconds] of Object.entries(runs)) {
        const { code, stdout, stderr } = await start(process.execPath, [program, way, url, MANUAL]).exited;
        if (code !== 0) throw new Error(`"${name}" failed by the ${way}:\n${stderr}`);
        seconds.push(Number(stdout));
      }
    }
    const [library, fast] = Object.values(runs).map((all) => all.toSorted((a, b) => a - b)[Math.floor(rounds / 2)]);
    rows.push([name, `${library.toFixed(2)} s`, `${fast.toFixed(2)} s`, `${(library / fast).toFixed(1)}x`]);
  }
  printTable(['Work', 'Library', 'Fast path', 'Speed'], rows);
}
