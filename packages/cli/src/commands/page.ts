import type { Command } from 'commander';
import { addCommand } from '../command-line/add-command.js';
import { withArgumentFlag } from '../command-line/crawl-flags.js';
import type { CliContext } from '../context.js';
import { BROWSER_FLAG } from '../page-request.js';

/** `dragline fetch`, `view` and `shell`, which download a page as a spider would. */
export function addPageCommands(program: Command, context: CliContext): void {
  const add = (name: string, description: string, ...examples: string[]) =>
    withArgumentFlag(addCommand(program, name, description, ...examples))
      .option('--spider <SPIDER>', 'download as this spider of the project would')
      .option('--no-redirect', 'stop at a redirect instead of following it')
      .option(...BROWSER_FLAG);

  add('fetch', 'Download a URL and print its body', 'dragline fetch --nolog https://books.example/ > page.html')
    .argument('<URL>', 'a URL or a local file')
    .option('--headers', 'print the headers of the request and the response instead')
    .option('--requests', 'with --browser, list the requests for data that the page made instead')
    .action(async (url: string, flags) => {
      const { fetchPage } = await import('../shell/page-commands.js');
      process.exitCode = await fetchPage(url, flags, context);
    });

  add('view', 'Open a URL in a browser, as a spider sees it', 'dragline view https://books.example/')
    .argument('<URL>', 'a URL or a local file')
    .action(async (url: string, flags) => {
      const { viewPage } = await import('../shell/page-commands.js');
      process.exitCode = await viewPage(url, flags, context);
    });

  add(
    'shell',
    'Try selectors on a page',
    'dragline shell https://books.example/',
    `dragline shell --nolog ./page.html -c "response.css('h1::text').get()"`,
  )
    .argument('[URL]', 'a URL or a local file')
    .option('-c, --code <CODE>', 'evaluate the code, print the result and exit')
    .action(async (url: string | undefined, flags) => {
      const { shell } = await import('../shell/page-commands.js');
      process.exitCode = await shell(url, flags, context);
    });
}
