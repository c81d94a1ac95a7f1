import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Crawler } from './crawler.js';
import { NotConfigured, SettingsError, toError } from './errors.js';
import { checkHooks } from './scrapy-names.js';
import type { SettingValues } from './settings/settings.js';
import type { Spider } from './spider.js';
import type { MaybePromise } from './util/async.js';
import { suggestName } from './util/suggest.js';

/** A class that is built by its static `fromCrawler` if it has one, and else by `new`. */
export interface ComponentClass<T> {
  new (...args: never[]): T;
  fromCrawler?(crawler: Crawler, ...args: never[]): MaybePromise<T>;
}

/** A class, or where to find one: `'./file.ts#Export'` or `'package#Export'`. */
export type Component<T> = ComponentClass<T> | string;

/** By name: a component and its order, a new order for a built-in, or `null` to disable one. */
export type OrderedComponents<T> = Readonly<Record<string, { use: Component<T>; order: number } | number | null>>;

/** By key: a component, or `null` to disable one. */
export type KeyedComponents<T> = Readonly<Record<string, Component<T> | null>>;

/** Hooks that any extension, middleware, pipeline or scheduler may have. */
export interface Lifecycle {
  /** Runs before the first request. An error stops the crawl from starting. */
  openSpider?(spider: Spider): MaybePromise<unknown>;
  /** Runs after the last item, in the reverse order of opening. An error marks the crawl as failed. */
  closeSpider?(spider: Spider, reason: string): MaybePromise<unknown>;
}

/** The end of a Python name such as `shop.pipelines.Prices`: the module and the class. */
const DOTTED_NAME = /(\w+)\.([A-Z]\w*)$/;
const NO_DOTTED_NAMES = "Python's dotted names are not understood. Give the class itself, or './file.ts#Export'.";

/** The class that a component names. Paths are relative to the working directory. */
export async function loadComponent<T>(component: Component<T>): Promise<ComponentClass<T>> {
  if (typeof component !== 'string') return component;

  const [, path, name = 'default'] = /^(.*?)(?:#([^#/]*))?$/s.exec(component) ?? [];
  const isFile = /^[./]|\.[cm]?[jt]s$/.test(path);
  let exports: Record<string, unknown>;
  try {
    exports = await import(isFile ? pathToFileURL(resolve(path)).href : path);
  } catch (cause) {
    const reason = !isFile && DOTTED_NAME.test(component) ? NO_DOTTED_NAMES : toError(cause).message;
    throw new SettingsError(`Could not load "${component}": ${reason}`, { cause });
  }
  if (typeof exports[name] === 'function') return exports[name] as ComponentClass<T>;
  const names = Object.keys(exports).join(', ') || 'nothing';
  throw new SettingsError(`Could not load "${component}": there is no class "${name}". The module exports ${names}.`);
}

/** Builds a component. `args` go to `fromCrawler` after the crawler, or else to the constructor. */
export async function buildComponent<T>(component: Component<T>, crawler: Crawler, ...args: unknown[]): Promise<T> {
  const type = await loadComponent(component);
  checkHooks(type);
  return type.fromCrawler ? type.fromCrawler(crawler, ...(args as never[])) : new type(...(args as never[]));
}

/** Stands in for a class, so that a crawl that does not build it does not load it. */
export function lazyComponent<T>(
  name: string,
  load: (crawler: Crawler) => Promise<ComponentClass<T>>,
): ComponentClass<T> {
  const fromCrawler = async (crawler: Crawler, ...args: unknown[]) =>
    buildComponent(await load(crawler), crawler, ...args);
  const standIn = Object.assign(class {}, { fromCrawler }) as unknown as ComponentClass<T>;
  return Object.defineProperty(standIn, 'name', { value: name });
}

type OrderedSetting = 'EXTENSIONS' | 'DOWNLOADER_MIDDLEWARES' | 'SPIDER_MIDDLEWARES' | 'ITEM_PIPELINES';
type Built<Name extends OrderedSetting> = SettingValues[Name] extends OrderedComponents<infer T> ? T : never;

/** Builds the components of an ordered map and its base, lowest order first, without those that opt out. */
export async function buildOrdered<Name extends OrderedSetting, T = Built<Name>>(
  crawler: Crawler,
  settingName: Name,
): Promise<T[]> {
  const entries = enabledEntries<T>(crawler, settingName);
  const built: T[] = [];
  for (const [name, { use }] of [...entries].sort(([, a], [, b]) => a.order - b.order)) {
    try {
      built.push(await buildComponent(use, crawler));
    } catch (error) {
      if (!(error instanceof NotConfigured)) throw error;
      if (error.message) crawler.logger.warning(`${settingName}: "${name}" is off. ${error.message}`);
    }
  }
  return built;
}

/** The entries of an ordered map's base, with the map's own additions, new orders and removals applied. */
function enabledEntries<T>({ settings, logger }: Crawler, settingName: OrderedSetting) {
  const base = settings.get(`${settingName}_BASE`) as OrderedComponents<T>;
  const custom = settings.get(settingName) as OrderedComponents<T>;
  const entries = new Map<string, { use: Component<T>; order: number }>();
  for (const [name, entry] of [...Object.entries(base), ...Object.entries(custom)]) {
    const known = entries.get(name);
    if (entry === null) {
      // Disabling a component that does not exist does no harm, so it is only a warning.
      if (!known && !Object.hasOwn(base, name)) logger.warning(unknownName(settingName, name, base));
      entries.delete(name);
    } else if (typeof entry === 'number') {
      if (!known) throw new SettingsError(unknownName(settingName, name, base));
      entries.set(name, { use: known.use, order: entry });
    } else {
      entries.set(name, entry);
    }
  }
  return entries;
}

/** The message for a name that is not a built-in, with the one that was probably meant. */
function unknownName(settingName: string, name: string, base: OrderedComponents<unknown>): string {
  // Scrapy names a component by its module and class, and the built-in classes have kept their names.
  const [, module, className] = DOTTED_NAME.exec(name) ?? [];
  const sameClass = Object.entries(base).find(
    ([, entry]) => typeof entry === 'object' && typeof entry?.use === 'function' && entry.use.name === className,
  );
  const meant = sameClass?.[0] ?? suggestName(name, Object.keys(base));
  const use = className && !name.startsWith('scrapy.') ? `use: './${module}.ts#${className}'` : 'use';
  const hint = meant ? `Did you mean "${meant}"?` : `A component of your own is given as { ${use}, order }.`;
  return `${settingName} names "${name}", which is not a built-in. ${hint}`;
}
