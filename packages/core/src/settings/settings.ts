import { SettingsError, toError } from '../errors.js';
import type { Plugin } from '../plugin.js';
import { redactUrls } from '../util/redact.js';
import { suggestName } from '../util/suggest.js';
import { coreSettings } from './core-settings.js';
import { type SettingDefinition, setting, type ValuesOf } from './definitions.js';
import { SCRAPY_ONLY_SETTINGS } from './scrapy-settings.js';
import type { SettingTraits } from './traits.js';

/** Every declared setting and its type. Packages add theirs by declaration merging. */
export interface SettingValues extends ValuesOf<typeof coreSettings> {}

/** TypeScript widens `'DEBUG'` to `string` in a field such as `customSettings`, so choices are checked at run time. */
type Widen<T> = T extends string ? string : T;

/** Settings as a user gives them. Names that no package declares are the user's own. */
export type SettingsInit = { readonly [K in keyof SettingValues]?: Widen<SettingValues[K]> } & {
  readonly [name: string]: unknown;
};

const PRIORITIES = ['default', 'plugin', 'project', 'spider', 'cmdline'] as const;

/** Where a value came from. Later ones win. */
export type SettingsPriority = (typeof PRIORITIES)[number];

const ANYTHING = setting.custom<unknown>(undefined, (value) => value);
const LOOKS_SECRET = /PASS(WORD|PHRASE)?$|SECRET|TOKEN$|API_?KEY$/i;

/** The settings of one crawl. A value is checked when it is set. */
export class Settings {
  readonly #traits = new Map<string, SettingTraits>();
  readonly #definitions = new Map<string, SettingDefinition<unknown>>();
  readonly #entries = new Map<string, { value: unknown; priority: SettingsPriority }>();

  constructor(plugins: readonly Plugin[] = []) {
    for (const definitions of [coreSettings, ...plugins.map((plugin) => plugin.settings ?? {})]) {
      for (const [name, definition] of Object.entries<SettingDefinition<unknown>>(definitions)) {
        this.#definitions.set(name, definition);
        this.#entries.set(name, { value: definition.default, priority: 'default' });
        // A plugin that declares a setting again, as to change its default, keeps the traits that it had.
        if (definition.traits) this.#traits.set(name, { ...this.#traits.get(name), ...definition.traits });
      }
    }
    for (const plugin of plugins) this.update(plugin.defaults ?? {}, 'plugin');
  }

  /** The value in force. `fallback` is returned only for a name that is neither declared nor set. */
  get<K extends keyof SettingValues>(name: K): SettingValues[K];
  get(name: string, fallback?: unknown): unknown;
  get(name: string, fallback?: unknown): unknown {
    const entry = this.#entries.get(name);
    return entry ? entry.value : fallback;
  }

  /** Reads a setting of your own, which is text if it came from the command line. */
  getBool(name: string, fallback = false): boolean {
    return this.#read(name, setting.boolean(fallback));
  }

  /** Like {@link getBool}, for a whole number. */
  getInt(name: string, fallback = 0): number {
    return this.#read(name, setting.integer(fallback, { min: -Infinity }));
  }

  /** Like {@link getBool}, for any number. */
  getFloat(name: string, fallback = 0): number {
    return this.#read(name, setting.number(fallback, { min: -Infinity }));
  }

  /** Like {@link getBool}, for a list. */
  getList(name: string, fallback: readonly unknown[] = []): readonly unknown[] {
    return this.#read(name, setting.list(fallback, ANYTHING));
  }

  /** Like {@link getBool}, for an object. */
  getDict(name: string, fallback: Readonly<Record<string, unknown>> = {}): Readonly<Record<string, unknown>> {
    return this.#read(name, setting.record(fallback, ANYTHING));
  }

  /** Where the value in force came from, or `undefined` if there is no such setting. */
  getPriority(name: string): SettingsPriority | undefined {
    return this.#entries.get(name)?.priority;
  }

  /** Sets a value, unless one of a higher priority is in force. */
  set(name: string, given: unknown, priority: SettingsPriority = 'project'): void {
    if (given === undefined) return;
    const definition = this.#definitions.get(name) ?? ANYTHING;
    const entry = { value: parse(name, given, definition), priority };
    const current = this.#entries.get(name) ?? entry;
    const isNewHigher = PRIORITIES.indexOf(priority) >= PRIORITIES.indexOf(current.priority);
    const [lower, higher] = isNewHigher ? [current, entry] : [entry, current];
    const value = definition.merge ? Object.assign({}, lower.value, higher.value) : higher.value;
    this.#entries.set(name, { value, priority: higher.priority });
  }

  /** Calls {@link set} for each of the values. */
  update(values: SettingsInit, priority: SettingsPriority = 'project'): void {
    for (const [name, value] of Object.entries(values)) this.set(name, value, priority);
  }

  /** @internal The traits of the settings that have any, by name. */
  traits(): ReadonlyMap<string, SettingTraits> {
    return this.#traits;
  }

  /** @internal What to tell the user about names that seem meant for Dragline, and that it will not read. */
  warnings(): string[] {
    return [...this.#entries.keys()].flatMap((name) => {
      if (this.#definitions.has(name)) return [];
      const advice = SCRAPY_ONLY_SETTINGS.get(name);
      if (advice) return `${name} is a setting of Scrapy's that does nothing in Dragline. ${advice}.`;
      const meant = suggestName(name, this.#definitions.keys());
      return meant ? `${name} is not a setting that Dragline knows. Did you mean ${meant}?` : [];
    });
  }

  /** @internal The passwords and keys that the user has set. */
  secrets(): string[] {
    const secrets: string[] = [];
    for (const [name, { value, priority }] of this.#entries) {
      if (this.#isSecret(name) && priority !== 'default' && typeof value === 'string') secrets.push(value);
    }
    return secrets;
  }

  /** Every value, fit to be shown: passwords and keys are `***`. */
  toJSON(): Record<string, unknown> {
    const entries = [...this.#entries].map(([name, { value }]) => [
      name,
      this.#isSecret(name) && value ? '***' : redactDeeply(value),
    ]);
    return Object.fromEntries(entries);
  }

  #isSecret(name: string): boolean {
    const definition = this.#definitions.get(name);
    return definition ? definition.secret === true : LOOKS_SECRET.test(name);
  }

  #read<T>(name: string, definition: SettingDefinition<T>): T {
    return parse(name, this.get(name) ?? definition.default, definition);
  }
}

function parse<T>(name: string, value: unknown, definition: SettingDefinition<T>): T {
  try {
    return definition.parse(value);
  } catch (error) {
    // The error has no cause, because that would repeat the value, which may hold a password.
    throw new SettingsError(`The setting ${name} ${toError(error).message}.`);
  }
}

/** A copy of a value that JSON can hold, with the passwords in its URLs and under its secret-looking keys hidden. */
function redactDeeply(value: unknown, ancestors: readonly unknown[] = []): unknown {
  if (typeof value === 'string') return redactUrls(value);
  if (typeof value === 'function') return value.name;
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return value;
  if (ancestors.includes(value)) return '[Circular]';

  const redactInner = (inner: unknown) => redactDeeply(inner, [...ancestors, value]);
  if (Array.isArray(value)) return value.map(redactInner);
  const hides = (key: string) => /authorization|^cookie$/i.test(key) || LOOKS_SECRET.test(key);
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => [redactUrls(key), hides(key) ? '***' : redactInner(inner)]),
  );
}
