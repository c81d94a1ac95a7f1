import { hash } from 'node:crypto';
import { inspect } from 'node:util';

/** A hash of each spider argument, by name. Jobs and shared crawls store hashes, as an argument may be a secret. */
export type ArgumentHashes = Readonly<Record<string, string>>;

/** Hashes each argument's text, so that a later run can tell which arguments have changed. */
export function hashArguments(args: Readonly<Record<string, unknown>>): ArgumentHashes {
  const textOf = (value: unknown) =>
    typeof value === 'string' ? value : inspect(value, { maxArrayLength: null, maxStringLength: null });
  return Object.fromEntries(Object.entries(args).map(([name, value]) => [name, hash('sha1', textOf(value))]));
}

/** The names of the arguments that only one of the two has, or that differ. */
export function differingArguments(one: ArgumentHashes, other: ArgumentHashes): string[] {
  return Object.keys({ ...one, ...other }).filter((name) => one[name] !== other[name]);
}
