import { dirname } from 'node:path';
import { Command } from 'commander';
import { addDeliver } from '../commands/deliver.js';
import { addDeploy } from '../commands/deploy.js';
import { addFtpCommands } from '../commands/ftp.js';
import { addGenerators } from '../commands/generate.js';
import { addInfoCommands } from '../commands/info.js';
import { addPageCommands } from '../commands/page.js';
import { addRunspider } from '../commands/runspider.js';
import { addScrape } from '../commands/scrape.js';
import { addServe } from '../commands/serve.js';
import { addSpiderCommands } from '../commands/spider.js';
import { addStatus } from '../commands/status.js';
import type { CliContext } from '../context.js';
import { findConfig } from '../project/find-config.js';
import { addGlobalFlags } from './global-flags.js';

/**
 * The functions that declare the commands, under their headings in the help. A command imports its implementation only
 * when it runs, so that every command starts quickly.
 */
const GROUPS = {
  'Crawl:': [addRunspider, addScrape, addFtpCommands, addStatus, addDeliver],
  'Work in a project:': [addGenerators, addSpiderCommands],
  'Look at a page:': [addPageCommands],
  'Run jobs on a server:': [addServe, addDeploy],
  'About Dragline:': [addInfoCommands],
};

/** Commander quotes the argument that it refuses, which may be a URL with a password or a mistyped `-s`. */
function withoutSecrets(message: string): string {
  return message
    .replace(/(:\/\/[^\s:/]*):\S*@/g, '$1:***@')
    .replace(/('[^']*?(?:PASS|SECRET|TOKEN|KEY)[A-Z_]*[=: ]).*'/g, "$1***'");
}

/** The built-in commands, and the project's own if `argv` may be about one of them. */
export async function createProgram(argv: readonly string[], context: CliContext): Promise<Command> {
  const config = findConfig();
  const program = new Command('dragline')
    .description('Crawl websites and FTP servers, and export what you find.')
    .version(context.version)
    .enablePositionalOptions()
    .addHelpText('before', `Dragline ${context.version} - ${config ? `project: ${dirname(config)}` : 'no project'}\n`)
    .addHelpText('after', '\nFor the flags of a command, and an example: dragline COMMAND -h')
    .configureOutput({ outputError: (text, write) => write(withoutSecrets(text)) })
    .exitOverride();
  for (const [heading, adders] of Object.entries(GROUPS)) {
    for (const add of adders) add(program.commandsGroup(heading), context);
  }
  program.helpCommand('help [COMMAND]', 'Show the help of a command');

  const name = argv[0] === 'help' ? argv[1] : argv[0];
  const isBuiltIn = name === '-V' || name === '--version' || program.commands.some((known) => known.name() === name);
  if (config && !isBuiltIn) await (await import('../project/commands.js')).addProjectCommands(program, context);
  addGlobalFlags(program);
  return program;
}
