import type { Command } from 'commander';
import { addCommand } from '../command-line/add-command.js';
import { type CrawlFlags, withArgumentFlag, withCrawlFlags } from '../command-line/crawl-flags.js';
import type { CliContext } from '../context.js';

/** `dragline runspider FILE` */
export function addRunspider(program: Command, context: CliContext): void {
  const example = 'dragline runspider books.ts -O books.csv -a pages=3 -s DOWNLOAD_DELAY=0.5';
  const command = addCommand(program, 'runspider', 'Run the spider in a .ts, .js or .mjs file', example);
  withArgumentFlag(withCrawlFlags(command))
    .argument('<FILE>', 'the file that exports the spider')
    .action(async (file: string, flags: CrawlFlags) => {
      const [{ loadSpider }, { runCrawl }, { loadProject }] = await Promise.all([
        import('../modules/load-spider.js'),
        import('../crawl/run-crawl.js'),
        import('../project/project.js'),
      ]);
      await loadProject(context);
      process.exitCode = await runCrawl(await loadSpider(file, context.home), flags, context);
    });
}
