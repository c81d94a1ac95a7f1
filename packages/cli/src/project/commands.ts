import { existsSync } from 'node:fs';
import { parse, resolve } from 'node:path';
import { SettingsError } from '@dragline/core';
import type { Command } from 'commander';
import { addCommand } from '../command-line/add-command.js';
import type { CrawlFlags } from '../command-line/crawl-flags.js';
import type { CliContext } from '../context.js';
import { runCrawl } from '../crawl/run-crawl.js';
import { loadModule } from '../modules/load-module.js';
import type { CommandInvocation, ProjectCommand } from './config.js';
import { loadProject, moduleFiles, requireRoot } from './project.js';
import { loadSettings } from './settings.js';
import { loadSpiders, namesOf, spiderNamed } from './spiders.js';

/** Adds the commands of the project's configuration, and those in its `COMMANDS_MODULE`. */
export async function addProjectCommands(program: Command, context: CliContext): Promise<void> {
  const project = await loadProject(context);
  const commands = new Map<string, unknown>(Object.entries(project.commands));
  const entry = (await loadSettings({}, context)).get('COMMANDS_MODULE');
  if (entry !== null) {
    const folder = resolve(requireRoot(project), entry);
    if (!existsSync(folder)) throw new SettingsError(`COMMANDS_MODULE names ${folder}, which does not exist.`);
    for (const file of moduleFiles(folder)) {
      const { default: command } = await loadModule(file, context.home);
      if (command !== undefined) commands.set(parse(file).name, command);
    }
  }

  program.commandsGroup("This project's commands:");
  for (const [name, command] of commands) {
    if (name === 'help' || program.commands.some((other) => other.name() === name)) {
      throw new SettingsError(`The project's command "${name}" has the name of a built-in one. Choose another.`);
    }
    if (!isCommand(command)) {
      throw new SettingsError(`The project's command "${name}" must be an object with a description and a run().`);
    }
    add(program, name, command, context);
  }
}

function isCommand(value: unknown): value is ProjectCommand {
  const { description, run } = (value ?? {}) as Partial<ProjectCommand>;
  return typeof description === 'string' && typeof run === 'function';
}

function add(program: Command, name: string, definition: ProjectCommand, context: CliContext): void {
  const command = addCommand(program, name, definition.description, definition.example ?? `dragline ${name}`);
  if (definition.arguments) command.arguments(definition.arguments);
  for (const [syntax, help] of Object.entries(definition.options ?? {})) command.option(syntax, help);

  command.action(async () => {
    // Only the global flags reach a crawl, because a flag of the command's own may be called `output` too.
    const { set, loglevel, logfile, nolog } = command.opts<CrawlFlags>();
    const flags = { set, loglevel, logfile, nolog };
    const invocation: CommandInvocation = {
      args: command.args,
      options: command.opts(),
      settings: await loadSettings(flags, context),
      spiders: async () => namesOf(await loadSpiders(flags, context)),
      async crawl(spider, options) {
        const isName = typeof spider === 'string';
        const spiderClass = isName ? spiderNamed(spider, await loadSpiders(flags, context)).spiderClass : spider;
        return runCrawl(spiderClass, flags, context, options);
      },
    };
    const code = await definition.run(invocation);
    if (typeof code === 'number') process.exitCode = code;
  });
}
