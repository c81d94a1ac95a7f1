import type { Command } from 'commander';
import { addCommand } from '../command-line/add-command.js';
import type { CliContext } from '../context.js';

/** `dragline deliver` */
export function addDeliver(program: Command, context: CliContext): void {
  const examples = ['dragline deliver', 'dragline deliver -s AWS_ACCESS_KEY_ID=KEY -s AWS_SECRET_ACCESS_KEY=SECRET'];
  addCommand(program, 'deliver', 'Send the feeds that earlier crawls could not deliver', ...examples)
    .option('--list', 'only show what is waiting')
    .option('--force', 'replace a destination even if it has changed since the crawl')
    .action(async (flags) => {
      const { deliver } = await import('../actions/deliver.js');
      process.exitCode = await deliver(flags, context);
    });
}
