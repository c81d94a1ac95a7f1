import type { CrawlerOptions, Plugin, Settings, SettingsInit, SpiderClass } from '@dragline/core';

/** What `dragline.config.ts` exports: the project's settings, with its plugins and commands beside them. */
export type ProjectConfig = SettingsInit & {
  /** Added to the default plugins. */
  readonly plugins?: readonly Plugin[];
  /** The project's own commands, by name. */
  readonly commands?: Readonly<Record<string, ProjectCommand>>;
};

/** A command that a project adds to `dragline`. */
export interface ProjectCommand {
  /** One line for the help. */
  readonly description: string;
  /** Such as `'<SPIDER> [FILES...]'`. */
  readonly arguments?: string;
  /** The help text of each flag, by its syntax, such as `'-n, --limit <N>'`. */
  readonly options?: Readonly<Record<string, string>>;
  /** A command line for the help. */
  readonly example?: string;
  /** A number that it returns is the exit code. */
  run(invocation: CommandInvocation): number | void | Promise<number | void>;
}

/** What a project's command was given, and what it can do. */
export interface CommandInvocation {
  readonly args: readonly string[];
  /** The flags that were given, by their long names in camelCase. */
  readonly options: Readonly<Record<string, string | boolean | undefined>>;
  /** The project's settings, with those of `-s`. */
  readonly settings: Settings;
  /** The names of the project's spiders. */
  spiders(): Promise<string[]>;
  /** Runs a spider as `dragline crawl` does, and returns the exit code. */
  crawl(spider: string | SpiderClass, options?: Pick<CrawlerOptions, 'settings' | 'args'>): Promise<number>;
}

/**
 * Types the default export of `dragline.config.ts`.
 *
 * @example
 * ```ts
 * export default defineConfig({
 *   BOT_NAME: 'bookshop',
 *   DOWNLOAD_DELAY: 0.5,
 *   ITEM_PIPELINES: { price: { use: './pipelines.ts#PricePipeline', order: 300 } },
 * });
 * ```
 */
export function defineConfig(config: ProjectConfig): ProjectConfig {
  return config;
}

/** Types the default export of a file in `COMMANDS_MODULE`. */
export function defineCommand(command: ProjectCommand): ProjectCommand {
  return command;
}
