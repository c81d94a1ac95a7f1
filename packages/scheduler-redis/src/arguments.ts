import { hash } from 'node:crypto';
import { inspect } from 'node:util';
import type { Crawler } from '@dragline/core';

/** Each worker has its own name, and on the job server its own job. */
const OWN_ARGUMENTS = new Set(['worker', '_job']);

/** A hash of each of a worker's arguments, as the text that Redis keeps. An argument may be a secret. */
export function describeArguments({ args }: Crawler): string {
  const shared = Object.entries(args).filter(([name]) => !OWN_ARGUMENTS.has(name));
  const textOf = (value: unknown) =>
    typeof value === 'string' ? value : inspect(value, { maxArrayLength: null, maxStringLength: null });
  return JSON.stringify(Object.fromEntries(shared.map(([name, value]) => [name, hash('sha1', textOf(value))])));
}

/** The names of the arguments that only one of the two has, or that differ. */
export function differingArguments(one: string, other: string): string[] {
  const [first, second]: Record<string, string>[] = [JSON.parse(one), JSON.parse(other)];
  return Object.keys({ ...first, ...second }).filter((name) => first[name] !== second[name]);
}
