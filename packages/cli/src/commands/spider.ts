import { type Command, InvalidArgumentError } from 'commander';
import { addCommand } from '../command-line/add-command.js';
import { type CrawlFlags, withArgumentFlag, withCrawlFlags, withOutputFlags } from '../command-line/crawl-flags.js';
import type { CliContext } from '../context.js';

/** `dragline crawl`, `list`, `edit`, `check` and `parse`, which work on a project's spiders. */
export function addSpiderCommands(program: Command, context: CliContext): void {
  const crawl = addCommand(program, 'crawl', 'Run a spider', 'dragline crawl books -O books.json -a category=poetry');
  withArgumentFlag(withCrawlFlags(crawl))
    .argument('<SPIDER>', "the spider's name")
    .action(async (name: string, flags: CrawlFlags) => {
      const [{ loadSpiders, spiderNamed }, { runCrawl }] = await Promise.all([
        import('../project/spiders.js'),
        import('../crawl/run-crawl.js'),
      ]);
      const { spiderClass } = spiderNamed(name, await loadSpiders(flags, context));
      process.exitCode = await runCrawl(spiderClass, flags, context);
    });

  addCommand(program, 'list', 'List the spiders', 'dragline list').action(async (flags: CrawlFlags) => {
    const { loadSpiders, namesOf } = await import('../project/spiders.js');
    for (const name of namesOf(await loadSpiders(flags, context))) console.log(name);
  });

  addCommand(program, 'edit', 'Open a spider in the editor', "EDITOR='code --wait' dragline edit books")
    .argument('<SPIDER>', "the spider's name")
    .action(async (name: string, flags: CrawlFlags) => {
      const { editSpider } = await import('../project/edit.js');
      await editSpider(name, flags, context);
    });

  withArgumentFlag(addCommand(program, 'check', "Check the spiders' contracts", 'dragline check books'))
    .argument('[SPIDER...]', 'the spiders to check; the default is all')
    .option('-l, --list', 'list the callbacks that have contracts, and check nothing')
    .option('-v, --verbose', 'also show what passed; with -l, also spiders with no contracts')
    .action(async (names: string[], flags) => {
      const { check } = await import('../contracts/check.js');
      process.exitCode = await check(names, flags, context);
    });

  const parse = addCommand(
    program,
    'parse',
    "Show what a spider's callback makes of a URL",
    'dragline parse https://books.example/poetry --spider books -c parseCategory -d 2',
    'dragline parse https://books.example/poetry books.ts',
  );
  withArgumentFlag(withOutputFlags(parse))
    .argument('<URL>', 'the page to start from')
    .argument('[FILE]', "a spider's file, which needs no project")
    .option('--spider <SPIDER>', "use this spider or file, not the one whose allowedDomains cover the URL's host")
    .option('-c, --callback <CALLBACK>', 'the method to call; the default is parse')
    .option('-r, --rules', "let a CrawlSpider's rules choose the callback")
    .option('-d, --depth <N>', 'how many levels of requests to download', toDepth, 1)
    .option('-m, --meta <JSON>', "the request's meta", checkObject)
    .option('--cbkwargs <JSON>', "the callback's second argument", checkObject)
    .option('--pipelines', 'pass the items through the pipelines')
    .option('--noitems', 'do not show the items')
    .option('--nolinks', 'do not show the requests')
    .option('--nocolour', 'use no colours')
    .option('-v, --verbose', 'show each level by itself')
    .action(async (url: string, file: string | undefined, flags) => {
      const { parsePage } = await import('../parse/parse-page.js');
      process.exitCode = await parsePage(url, file, flags, context);
    });
}

function toDepth(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number of 1 or more.');
}

/**
 * Checks the text and returns it unparsed. `JSON.parse` rounds long integers, and the parser that keeps them is loaded
 * only when the command runs.
 */
function checkObject(text: string): string {
  try {
    if (text.trimStart().startsWith('{') && JSON.parse(text)) return text;
  } catch {
    // Refused below, with an example.
  }
  throw new InvalidArgumentError(`It must be a JSON object, such as '{"page": 2}'.`);
}
