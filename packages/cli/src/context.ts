import type { Plugin } from '@dragline/core';

/** What the command line is handed by the package that runs it. */
export interface CliContext {
  readonly version: string;
  /** Loads the plugins of every crawl. Commands that do not crawl start without them. */
  readonly plugins: () => Promise<readonly Plugin[]>;
  /** The URL of a module that can import `dragline`, for spiders in folders where it is not installed. */
  readonly home: string;
}

/** The exit codes of every command. */
export const EXIT = { ok: 0, failed: 1, usage: 2, interrupted: 130 } as const;
