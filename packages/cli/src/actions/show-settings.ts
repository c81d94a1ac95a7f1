import { type SettingDefinition, setting, suggestName, toError } from '@dragline/core';
import type { CrawlFlags } from '../command-line/crawl-flags.js';
import type { CliContext } from '../context.js';
import { loadSettings } from '../project/settings.js';
import { UsageError } from '../usage-error.js';

const ANYTHING = setting.custom<unknown>(null, (value) => value);
/** How each flag reads the setting that it names. */
const READERS = {
  get: ANYTHING,
  getbool: setting.boolean(false),
  getint: setting.integer(0, { min: -Infinity }),
  getfloat: setting.number(0, { min: -Infinity }),
  getlist: setting.list([], ANYTHING),
} satisfies Record<string, SettingDefinition<unknown>>;

type Reader = keyof typeof READERS;

/** What `dragline settings` prints. Passwords and keys are `***`. */
export async function showSettings(
  flags: CrawlFlags & Partial<Record<Reader, string>>,
  context: CliContext,
): Promise<string> {
  const all = (await loadSettings(flags, context)).toJSON();
  const reader = (Object.keys(READERS) as Reader[]).find((flag) => flags[flag] !== undefined);
  const name = reader && flags[reader];
  if (reader === undefined || name === undefined) {
    const sorted = Object.entries(all).sort(([a], [b]) => (a < b ? -1 : 1));
    return JSON.stringify(Object.fromEntries(sorted), null, 2);
  }

  if (!Object.hasOwn(all, name)) {
    const meant = suggestName(name, Object.keys(all));
    if (meant) throw new UsageError(`There is no setting ${name}. Did you mean ${meant}?`);
    process.stderr.write(`${name} is not set.\n`);
  }
  try {
    const value = READERS[reader].parse(all[name] ?? READERS[reader].default);
    return typeof value === 'string' ? value : JSON.stringify(value);
  } catch (error) {
    throw new UsageError(`For --${reader}, ${name} ${toError(error).message}.`);
  }
}
