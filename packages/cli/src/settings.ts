import { componentSetting, type Plugin, setting, type ValuesOf } from '@dragline/core';
import type { Contract } from './contracts/contract.js';

export const cliSettings = {
  /** The folders or files that hold the project's spiders, relative to its root. */
  SPIDER_MODULES: setting.list(['spiders'], setting.string()),
  /** The folder that `genspider` writes to. The default is the first of `SPIDER_MODULES`. */
  NEWSPIDER_MODULE: setting.optional(setting.string()),
  /** Whether a spider file that cannot be loaded causes a warning instead of stopping the command. */
  SPIDER_LOADER_WARN_ONLY: setting.boolean(false),
  /**
   * A folder of your own commands, relative to the project's root. Each file in it adds a command with the file's name.
   */
  COMMANDS_MODULE: setting.optional(setting.string()),
  /** A folder of your own templates, in `project/` and `spiders/`, for `startproject` and `genspider`. */
  TEMPLATES_DIR: setting.optional(setting.string()),
  /** The command that `edit` runs. The default is the `EDITOR` environment variable, or else `vi`. */
  EDITOR: setting.optional(setting.string()),
  /** Your own contract classes, by the key that selects each in a spider's `contracts`. */
  SPIDER_CONTRACTS: componentSetting.keyed<Contract>(),
  /** The contract classes that plugins add. */
  SPIDER_CONTRACTS_BASE: componentSetting.keyed<Contract>({ base: true }),
};

/** Declares the command line's settings. */
export const cliPlugin: Plugin = { name: 'cli', settings: cliSettings };

declare module '@dragline/core' {
  interface SettingValues extends ValuesOf<typeof cliSettings> {}
}
