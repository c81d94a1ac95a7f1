import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { startNginx, tempDir } from '@dragline/testing';
import { unpackDataSet } from '@dragline/testing/data-sets';
import { createCertificate } from '@dragline/testing/tls';
import { compareCrawlers, printComparisons, type Task } from '../crawlers.js';
import { requirePackages } from '../measure.js';

/** Compresses the pages beforehand, so that the server takes no time from the crawler. Returns their names. */
async function compressPages(from: string, to: string): Promise<string[]> {
  const names = readdirSync(from).filter((name) => name.endsWith('.html'));
  const waiting = names.values();
  const work = async () => {
    for (const name of waiting) writeFileSync(join(to, name), await promisify(gzip)(readFileSync(join(from, name))));
  };
  await Promise.all([work(), work()]);
  return names;
}

/** Reads pages of today's web, over TLS and gzip: the title, the headings, and the links by a link extractor. */
export async function run(rounds: number): Promise<void> {
  requirePackages('nginx-light', 'python3-scrapy');
  const root = tempDir();
  const names = await compressPages(unpackDataSet('content-pages'), root);
  writeFileSync(join(root, 'index.html'), names.map((name) => `<a href="${name}">${name}</a>`).join('\n'));

  const { certFile, keyFile, caFile } = createCertificate();
  const { url } = await startNginx(
    `ssl_certificate ${certFile}; ssl_certificate_key ${keyFile}; root ${root}; charset utf-8;
     location = /index.html {} location / { add_header Content-Encoding gzip; }`,
    { listen: 'ssl' },
  );
  const task: Task = {
    spider: 'real-pages',
    urls: [`${url}/index.html`],
    concurrency: 16,
    caFile,
    titleTolerance: 0.05,
  };
  printComparisons([await compareCrawlers('Real pages over TLS and gzip', task, rounds)]);
}
