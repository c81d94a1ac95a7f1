import { parseInteger } from '@dragline/selectors/internal';
import { DraglineError, SettingsError, toError } from './errors.js';
import { checkSpiderMembers } from './scrapy-names.js';
import { type SettingDefinition, setting } from './settings/definitions.js';
import { Spider, type SpiderClass } from './spider.js';
import { useHiddenGetters } from './spider-getters.js';
import { findOtherSpelling } from './util/suggest.js';

/** Constructs a spider and assigns its arguments. A string takes the type of the field's default. */
export function createSpider<S extends Spider>(
  spiderClass: SpiderClass<S>,
  args: Readonly<Record<string, unknown>>,
): S {
  const isSpiderClass = spiderClass === Spider || spiderClass?.prototype instanceof Spider;
  if (typeof spiderClass !== 'function' || !isSpiderClass) {
    throw new SettingsError('A crawl needs a class that extends Spider. Pass the class itself, not an instance.');
  }
  const spider = new spiderClass();
  useHiddenGetters(spider);
  checkSpiderMembers(spider);
  assignArguments(spider, args);

  spider.name ||= spiderClass.name;
  for (const field of ['startUrls', 'allowedDomains'] as const) {
    if (typeof fieldOf(spider, field) === 'string') {
      throw new SettingsError(`The spider's ${field} must be a list, not a string.`);
    }
  }
  spider.validate();
  return spider;
}

function assignArguments(spider: Spider, args: Readonly<Record<string, unknown>>): void {
  // A name with a leading underscore, such as the job server's `_job`, is never taken for a misspelt field.
  const isOrdinary = (name: string) => !name.startsWith('_');
  const fields = Object.keys(spider).filter(isOrdinary);
  for (const [name, value] of Object.entries(args)) {
    const isField = Object.hasOwn(spider, name);
    if (!isField && name in spider) {
      throw new SettingsError(`The spider argument "${name}" would replace a method or property. Choose another name.`);
    }
    const meant = isOrdinary(name) ? findOtherSpelling(name, fields) : undefined;
    if (meant) throw new SettingsError(`The spider has no field "${name}". Did you mean "${meant}"?`);

    const type = typeof value === 'string' && isField ? typeOf(fieldOf(spider, name)) : undefined;
    try {
      Reflect.set(spider, name, type ? type.parse(value) : value);
    } catch (cause) {
      throw new SettingsError(`The spider argument "${name}" ${toError(cause).message}.`, { cause });
    }
  }
}

/** A getter may use `this.settings`, and so have no value until the crawl has begun. */
function fieldOf(spider: Spider, name: string): unknown {
  try {
    return Reflect.get(spider, name);
  } catch (error) {
    if (error instanceof DraglineError && error.code === 'SPIDER_NOT_BOUND') return undefined;
    throw error;
  }
}

/** How to convert text to the type of a field's current value. `undefined` if it stays text. */
function typeOf(current: unknown): SettingDefinition<unknown> | undefined {
  if (typeof current === 'number') return setting.custom<unknown>(0, toNumber);
  if (typeof current === 'bigint') return setting.custom<unknown>(0n, toBigint);
  if (typeof current === 'boolean') return setting.boolean(false);
  if (!Array.isArray(current)) return undefined;
  const elementType = typeOf(current[0]) ?? setting.custom<unknown>('', (value) => value);
  return setting.list([], elementType);
}

const isInteger = (value: unknown) => /^\s*[+-]?\d+\s*$/.test(String(value));

/** An id that is too long for a number keeps its digits, as it does in JSON. */
function toNumber(value: unknown): number | bigint {
  return isInteger(value) ? parseInteger(String(value)) : setting.number(0, { min: -Infinity }).parse(value);
}

function toBigint(value: unknown): bigint {
  return BigInt(isInteger(value) ? String(value) : setting.integer(0, { min: -Infinity }).parse(value));
}
