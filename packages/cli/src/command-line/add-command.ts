import type { Command } from 'commander';

/** Adds a command, with examples at the end of its help. The global flags are added to all commands later. */
export function addCommand(program: Command, name: string, description: string, ...examples: string[]): Command {
  const heading = examples.length === 1 ? 'Example' : 'Examples';
  return program
    .command(name)
    .description(description)
    .addHelpText('after', `\n${heading}:\n  ${examples.join('\n  ')}`);
}
