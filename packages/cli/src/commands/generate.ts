import type { Command } from 'commander';
import { addCommand } from '../command-line/add-command.js';
import type { CliContext } from '../context.js';

/** `dragline startproject` and `genspider` */
export function addGenerators(program: Command, context: CliContext): void {
  addCommand(program, 'startproject', 'Create a project', 'dragline startproject bookshop')
    .argument('<NAME>', "the project's name")
    .argument('[FOLDER]', 'where to put it; the default is a new folder of that name')
    .action(async (name: string, folder: string | undefined, flags) => {
      const { startProject } = await import('../generate/start-project.js');
      await startProject(name, folder ?? name, flags, context);
    });

  addCommand(program, 'genspider', 'Create a spider from a template', 'dragline genspider -t crawl books books.example')
    .argument('[NAME]', "the spider's name")
    .argument('[DOMAIN]', 'the domain to crawl, or the URL to start from')
    .option('-t, --template <TEMPLATE>', 'basic, crawl, csvfeed, xmlfeed or one of your own', 'basic')
    .option('-l, --list', 'list the templates')
    .option('-d, --dump <TEMPLATE>', 'print a template')
    .option('-e, --edit', 'open the new spider in the editor')
    .option('--force', 'replace a spider of the same name')
    .action(async (name: string | undefined, domain: string | undefined, flags) => {
      const { genSpider } = await import('../generate/gen-spider.js');
      await genSpider(name, domain, flags, context);
    });
}
