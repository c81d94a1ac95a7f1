import { readFileSync } from 'node:fs';

/** A script for Redis, and the keys that it must be given, without the crawl's prefix. */
export interface Script {
  readonly lua: string;
  readonly keys: readonly string[];
}

/**
 * Concatenates a file of the folder `lua` with those that it needs, since Redis's Lua cannot import. Each file lists
 * those in a line `-- uses:`, and its Redis keys in a line `-- keys:`. The table `key` has the keys' full names.
 */
export function loadScript(name: string): Script {
  const sources = new Map<string, string>();
  const include = (file: string) => {
    if (sources.has(file)) return;
    // This module stays directly in `src`, so that the same relative path works from there and from `dist`.
    const source = readFileSync(new URL(`../lua/${file}.lua`, import.meta.url), 'utf8');
    for (const used of declared(source, 'uses')) include(used);
    sources.set(file, source);
  };
  include(name);

  const keys = [...sources.values()].flatMap((source) => declared(source, 'keys'));
  const table = `local key = { ${keys.map((key, at) => `['${key}'] = KEYS[${at + 1}]`).join(', ')} }`;
  return { lua: [table, ...sources.values()].join('\n'), keys };
}

function declared(source: string, what: 'uses' | 'keys'): string[] {
  return new RegExp(`^-- ${what}: (.*)`, 'm').exec(source)?.[1].split(' ') ?? [];
}
