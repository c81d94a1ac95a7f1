import { readdirSync, statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { type Plugin, SettingsError, type SettingsInit } from '@dragline/core';
import type { CliContext } from '../context.js';
import { installHooks, loadModule } from '../modules/load-module.js';
import { cliPlugin } from '../settings.js';
import { UsageError } from '../usage-error.js';
import type { ProjectCommand, ProjectConfig } from './config.js';
import { findConfig } from './find-config.js';

/** What a command starts from, in a project or outside any. */
export interface Project {
  /** The folder of the configuration file, or `undefined` outside a project. */
  readonly root: string | undefined;
  /** The default plugins, then the project's. */
  readonly plugins: readonly Plugin[];
  readonly settings: SettingsInit;
  readonly commands: Readonly<Record<string, ProjectCommand>>;
}

/** Loads the project that the working directory is in. Outside any, there are only the default plugins. */
export async function loadProject(context: CliContext): Promise<Project> {
  // The plugins load before the module hooks are installed, because after that each import waits for the hooks' thread.
  const defaults = [...(await context.plugins()), cliPlugin];
  const path = findConfig();
  if (path === undefined) return { root: undefined, plugins: defaults, settings: {}, commands: {} };

  installHooks(context.home, dirname(path));
  const { default: config } = await loadModule(path, context.home);
  const name = relative('.', path);
  if (typeof config !== 'object' || config === null || Array.isArray(config)) {
    throw new SettingsError(`${name} must export its settings: export default defineConfig({ ... }).`);
  }
  const { plugins = [], commands = {}, ...settings } = config as ProjectConfig;
  if (!Array.isArray(plugins) || plugins.some((plugin) => typeof plugin !== 'object' || !plugin?.name)) {
    throw new SettingsError(`The plugins in ${name} must be a list of plugins, such as [myPlugin()].`);
  }
  return { root: dirname(path), plugins: [...defaults, ...plugins], settings, commands };
}

/** The root of a project, for a command that cannot do without one. */
export function requireRoot({ root }: Project): string {
  if (root !== undefined) return root;
  throw new UsageError(
    'This needs a project, and there is no dragline.config.ts in this folder or above it.\n' +
      'Make one with "dragline startproject NAME", or run a single file with "dragline runspider FILE".',
  );
}

/** The modules in a folder and below it, in order, without tests, declarations and hidden files. */
export function moduleFiles(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    return /(?<!\.(test|spec|d))\.m?[jt]s$/.test(path) ? [path] : [];
  }
  return readdirSync(path)
    .filter((name) => !/^(\.|node_modules$|__\w+__$)/.test(name))
    .sort()
    .flatMap((name) => moduleFiles(join(path, name)));
}
