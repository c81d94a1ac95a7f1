import type { Command } from 'commander';
import { addCommand } from '../command-line/add-command.js';
import { collect, withCrawlFlags } from '../command-line/crawl-flags.js';
import type { CliContext } from '../context.js';
import { UsageError } from '../usage-error.js';

/** `dragline scrape URL` */
export function addScrape(program: Command, context: CliContext): void {
  const command = addCommand(
    program,
    'scrape',
    'Scrape a site with selectors alone, and no code',
    "dragline scrape https://books.example/ --each article --field title='h3::text' \\\n" +
      "    --field link='a::attr(href)' --follow a.next -O books.csv",
  );
  withCrawlFlags(command)
    .usage('[options] <URL...>')
    .argument('[URL...]', 'the pages to start from')
    .option('--each <QUERY>', 'make an item of each match, instead of one of each page')
    .option('--field <NAME=QUERY>', 'the first match; NAME[]=QUERY is a list of all (may be repeated)', collect)
    .option('--extract <WHAT>', 'content, product, tables or schema:TYPE, found with no selectors')
    .option('--follow <QUERY>', 'links to more pages of the same site (may be repeated)', collect)
    .option('--absolute-urls', 'make the values of href and src attributes absolute')
    .option(
      '--browser [auto]',
      'render pages in Chromium; with auto, only where --each or the first --field finds nothing',
    )
    .action(async (urls: string[], flags) => {
      // In `--browser URL`, the URL has been taken for the flag's value.
      if (typeof flags.browser === 'string' && flags.browser !== 'auto') {
        urls.unshift(flags.browser);
        flags.browser = true;
      }
      if (urls.length === 0) throw new UsageError("missing required argument 'URL'");
      const { scrape } = await import('../scrape/scrape.js');
      process.exitCode = await scrape(urls, flags, context);
    });
}
