import { inspect } from 'node:util';
import { parseJson } from '@dragline/selectors/internal';
import { toError } from '../errors.js';
import { suggestName } from '../util/suggest.js';
import { type SettingTraits, withTraits } from './traits.js';

/** A setting's type, default and validation. */
export interface SettingDefinition<T> {
  readonly default: T;
  /** Checks a value, converting it if it is text from the command line. Its errors complete "NAME ...". */
  readonly parse: (value: unknown) => T;
  /** A map whose entries from every source are combined, rather than the highest one winning whole. */
  readonly merge?: boolean;
  /** A password or key, to be kept out of logs. */
  readonly secret?: boolean;
  /** @internal */
  readonly traits?: SettingTraits;
}

/** The value types of a set of definitions, for merging into `SettingValues`. */
export type ValuesOf<D> = { [K in keyof D]: D[K] extends SettingDefinition<infer T> ? T : never };

interface Range {
  min?: number;
  max?: number;
}

function mustBe(expected: string, value: unknown): Error {
  return new Error(`must be ${expected}, not ${inspect(value, { depth: 0, breakLength: Infinity })}`);
}

function fromJson(text: string): unknown {
  try {
    return parseJson(text);
  } catch (cause) {
    throw new Error('must be valid JSON when it is given as text', { cause });
  }
}

function listFromText(text: string): unknown {
  if (text.startsWith('[')) return fromJson(text);
  const parts = text.split(',').map((part) => part.trim());
  return parts.filter((part) => part !== '');
}

function parseObject(given: unknown): Record<string, unknown> {
  const value = typeof given === 'string' ? fromJson(given) : given;
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw mustBe('an object', value);
  return value as Record<string, unknown>;
}

function parseEntry<T>(key: string, value: unknown, { parse }: SettingDefinition<T>): T {
  try {
    return parse(value);
  } catch (cause) {
    throw new Error(`has an entry "${key}" that ${toError(cause).message}`, { cause });
  }
}

function describeRange(min: number, max: number): string {
  if (max < Infinity) return ` from ${min} to ${max}`;
  return min > -Infinity ? ` of ${min} or more` : '';
}

/** Makes the builder of a numeric type. `noun` names the type in errors. */
function numeric(noun: string, isValid: (value: unknown) => boolean) {
  return (initial: number, { min = 0, max = Infinity }: Range = {}): SettingDefinition<number> => ({
    default: initial,
    parse(given) {
      const value = typeof given === 'string' && given.trim() !== '' ? Number(given) : given;
      if (typeof value === 'number' && isValid(value) && value >= min && value <= max) return value;
      throw mustBe(noun + describeRange(min, max), given);
    },
  });
}

function string(initial = ''): SettingDefinition<string> {
  return {
    default: initial,
    parse(value) {
      if (typeof value === 'string') return value;
      throw mustBe('a string', value);
    },
  };
}

/** `null`, an empty string and `None` all mean unset. */
function optional<T>(type: SettingDefinition<T>, initial: T | null = null): SettingDefinition<T | null> {
  const isUnset = (value: unknown) => value === null || value === '' || value === 'None' || value === 'null';
  return { ...type, default: initial, parse: (value) => (isUnset(value) ? null : type.parse(value)) };
}

/** A list of names that ignore case, such as URL schemes, in lower case. `file:` and `file://` are read as `file`. */
export function lowerCaseNames(...initial: string[]): SettingDefinition<readonly string[]> {
  const name = setting.custom('', (value) => string().parse(value).toLowerCase().replace(/:\/*$/, ''));
  return setting.list(initial, name);
}

/**
 * Builds the definitions that a plugin declares. Numbers are at least 0 unless a range says otherwise.
 *
 * @example
 * ```ts
 * const shopSettings = {
 *   SHOP_MAX_PAGES: setting.integer(10, { min: 1 }),
 *   SHOP_CURRENCY: setting.oneOf('EUR', ['EUR', 'USD']),
 *   SHOP_API_KEY: setting.secret(),
 * };
 *
 * declare module 'dragline' {
 *   interface SettingValues extends ValuesOf<typeof shopSettings> {}
 * }
 *
 * const shop: Plugin = { name: 'shop', settings: shopSettings };
 * new Settings([shop]).get('SHOP_MAX_PAGES'); // => 10
 * ```
 */
export const setting = {
  number: numeric('a number', Number.isFinite),
  integer: numeric('a whole number', Number.isSafeInteger),
  string,
  optional,

  boolean: (initial: boolean): SettingDefinition<boolean> => ({
    default: initial,
    parse(value) {
      if (/^(true|1|yes|on)$/i.test(String(value))) return true;
      if (/^(false|0|no|off)$/i.test(String(value))) return false;
      throw mustBe('true or false', value);
    },
  }),

  /** A password or key. Its value is shown in no message. */
  secret: (initial: string | null = null): SettingDefinition<string | null> => ({
    default: initial,
    secret: true,
    parse(value) {
      if (value === null || typeof value === 'string') return value;
      throw new Error('must be a string');
    },
  }),

  /** One of a few words, in any case. */
  oneOf: <const T extends string>(initial: NoInfer<T>, choices: readonly T[]): SettingDefinition<T> => ({
    default: initial,
    parse(value) {
      const choice = choices.find((text) => text.toLowerCase() === String(value).toLowerCase());
      if (choice === undefined) throw mustBe(`one of ${choices.join(', ')}`, value);
      return choice;
    },
  }),

  /** As text, a JSON array or values with commas between them. */
  list: <T>(initial: readonly NoInfer<T>[], element: SettingDefinition<T>): SettingDefinition<readonly T[]> => ({
    default: initial,
    parse(given) {
      const value = typeof given === 'string' ? listFromText(given) : given;
      if (!Array.isArray(value)) throw mustBe('a list', given);
      return value.map((entry, index) => parseEntry(String(index), entry, element));
    },
  }),

  /** Any keys, with values of one type. As text, JSON. */
  record: <T>(
    initial: Readonly<Record<string, NoInfer<T>>>,
    values: SettingDefinition<T>,
  ): SettingDefinition<Readonly<Record<string, T>>> => ({
    default: initial,
    parse(given) {
      const entries = Object.entries(parseObject(given)).filter(([, value]) => value !== undefined);
      return Object.fromEntries(entries.map(([key, value]) => [key, parseEntry(key, value, values)]));
    },
  }),

  /** Known keys, each optional and with a type of its own. As text, JSON. */
  shape: <D extends Record<string, SettingDefinition<unknown>>>(
    fields: D,
  ): SettingDefinition<Partial<ValuesOf<D>>> => ({
    default: {},
    parse(given) {
      const parsed: Record<string, unknown> = {};
      for (const [key, value] of Object.entries(parseObject(given))) {
        if (!Object.hasOwn(fields, key)) {
          const meant = suggestName(key, Object.keys(fields));
          const hint = meant ? `did you mean "${meant}"?` : `the keys are ${Object.keys(fields).join(', ')}`;
          throw new Error(`has an unknown key "${key}" (${hint})`);
        }
        if (value !== undefined) parsed[key] = parseEntry(key, value, fields[key]);
      }
      return parsed as Partial<ValuesOf<D>>;
    },
  }),

  /** The path of data that later commands must find again. In a project it means the same from every subfolder. */
  projectPath: (initial: string): SettingDefinition<string> => withTraits(string(initial), { relativeTo: '.' }),

  /**
   * Marks a setting that only a real crawl obeys, such as the database that items go to. `fetch`, `shell`, `parse`,
   * `check` and the like ignore the value that the project or the spider gives, and take only that of a flag.
   */
  realCrawlOnly: <T>(type: SettingDefinition<T>): SettingDefinition<T> => withTraits(type, { onlyFor: 'real-crawl' }),

  /** Any type, with a `parse` of your own. */
  custom: <T>(initial: T, parse: (value: unknown) => T): SettingDefinition<T> => ({ default: initial, parse }),
};
