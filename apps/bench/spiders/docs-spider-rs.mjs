// Copied to the folder where spider-rs is installed, and run there: node docs-spider-rs.mjs URLS OUTPUT
import { createWriteStream } from 'node:fs';
import { pageTitle, Website } from '@spider-rs/spider-rs';

const [urls, output] = process.argv.slice(2);
const file = createWriteStream(output);
for (const url of urls.split(',')) {
  await new Website(url).build().crawl((error, page) => {
    if (error) throw error;
    if (page.statusCode === 200) file.write(`${JSON.stringify({ url: page.url, title: pageTitle(page) })}\n`);
  });
}
// Its callback would keep the process alive.
file.end(() => process.exit());
