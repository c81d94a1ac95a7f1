import { type Command, InvalidArgumentError } from 'commander';
import { addCommand } from '../command-line/add-command.js';
import { type CrawlFlags, hasOutputFlags, withOutputFlags } from '../command-line/crawl-flags.js';
import type { CliContext } from '../context.js';
import { UsageError } from '../usage-error.js';

interface TreeFlags extends CrawlFlags {
  include?: string[];
  exclude?: string[];
  maxDepth?: number;
  followLinks?: boolean;
  recursive?: boolean;
  quiet?: boolean;
}

const URL_HELP = 'an ftp:, ftps:, sftp: or s3: URL';

/** `dragline mirror URL DIR` and `dragline ls URL` */
export function addFtpCommands(program: Command, context: CliContext): void {
  const mirror = addCommand(
    program,
    'mirror',
    'Copy a remote tree to a folder; the next time, only what has changed',
    "dragline mirror ftp://ftp.example.org/pub/ pub --include '*.csv'",
  );
  withTreeFlags(mirror)
    .argument('<URL>', URL_HELP)
    .argument('<DIR>', 'the folder to copy into')
    .option('-q, --quiet', 'show only problems')
    .action(async (url: string, directory: string, flags: TreeFlags) => {
      const args = { ...treeArguments(url, flags), directory, quiet: flags.quiet ?? false };
      const [{ MirrorSpider }, { runCrawl }] = await Promise.all([
        import('../trees/mirror-spider.js'),
        import('../crawl/run-crawl.js'),
      ]);
      process.exitCode = await runCrawl(MirrorSpider, flags, context, { args, isolation: {} });
    });

  const ls = addCommand(
    program,
    'ls',
    'List a remote folder, on the screen or into a feed',
    'dragline ls ftp://ftp.example.org/pub/ -r -O files.csv',
  );
  withOutputFlags(withTreeFlags(ls))
    .argument('<URL>', URL_HELP)
    .option('-r, --recursive', 'list subfolders too')
    .action(async (url: string, flags: TreeFlags) => {
      const maxDepth = flags.maxDepth ?? (flags.recursive ? 0 : 1);
      const prints = !hasOutputFlags(flags);
      const args = { ...treeArguments(url, { ...flags, maxDepth }), prints };
      const [{ ListSpider }, { runCrawl }] = await Promise.all([
        import('../trees/list-spider.js'),
        import('../crawl/run-crawl.js'),
      ]);
      process.exitCode = await runCrawl(ListSpider, flags, context, { args, isolation: {} });
    });
}

function withTreeFlags(command: Command): Command {
  const collectGlob = (glob: string, globs: string[] = []) => {
    if (!/[^/]/.test(glob)) throw new InvalidArgumentError("Write a glob, such as '*.csv'.");
    return [...globs, glob];
  };
  const parseDepth = (text: string) => {
    if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Write a whole number.');
    return Number(text);
  };
  return command
    .option('--include <GLOB>', 'take only what matches (may be repeated)', collectGlob)
    .option('--exclude <GLOB>', 'leave out matching files and folders (may be repeated)', collectGlob)
    .option('--max-depth <LEVELS>', 'take this many levels; 1 is the folder itself', parseDepth)
    .option('--follow-links', 'enter links to folders');
}

function treeArguments(url: string, { include = [], exclude = [], maxDepth = 0, followLinks = false }: TreeFlags) {
  const parsed = URL.parse(url);
  // The URL is not repeated: where a password was typed without escapes, nothing can tell where it ends.
  if (!parsed?.hostname || /^https?:$/.test(parsed.protocol) || parsed.hash !== '') {
    throw new UsageError(
      `This needs ${URL_HELP}, such as ftp://user:password@host/folder/. In a password or name, write # as %23 and / as %2F.`,
    );
  }
  return { startUrls: [url], include, exclude, maxDepth, followLinks };
}
