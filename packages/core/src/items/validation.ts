import type { ItemPipeline } from '../engine/item-processor.js';
import { DraglineError } from '../errors.js';
import type { Item } from '../spider.js';
import { andThen, isPromise, type MaybePromise } from '../util/async.js';
import { type ItemClass, itemClassOf } from './define-item.js';
import type { SchemaResult } from './standard-schema.js';

/** One thing that is wrong with an item. */
export interface ItemIssue {
  /** Such as `offers.0.price`. Empty if the item as a whole is at fault. */
  readonly path: string;
  readonly message: string;
}

/** An item failed its schemas. */
export class InvalidItem extends DraglineError<'INVALID_ITEM'> {
  readonly issues: readonly ItemIssue[];

  constructor(className: string, issues: readonly ItemIssue[]) {
    const list = issues.map(({ path, message }) => (path ? `${path}: ${message}` : message)).join('; ');
    super('INVALID_ITEM', `Invalid ${className}: ${list}`);
    this.issues = issues;
  }
}

/**
 * Checks an item and the items nested in it, or throws `InvalidItem`. It returns the same item, with its values
 * replaced by the schemas' output. The result is a promise only if a schema is async. A crawl does this to every item.
 */
export function validateItem<T extends object>(item: T): MaybePromise<T> {
  const type = itemClassOf(item);
  if (type === undefined) return item;
  return andThen(findIssues(item as Item, type, [], new Set()), (issues) => {
    if (issues.length > 0) throw new InvalidItem(type.name, issues);
    return item;
  });
}

/** The built-in pipeline `validation`. An invalid item is logged, counted and sent to `item_error`. */
export class ValidationPipeline implements ItemPipeline {
  processItem(item: object): MaybePromise<object> {
    return validateItem(item);
  }
}

type Issues = MaybePromise<ItemIssue[]>;

/** Checks the fields first. The item's own schema runs only if they are all valid. `seen` guards against cycles. */
function findIssues(item: Item, type: ItemClass, path: string[], seen: Set<object>): Issues {
  if (seen.has(item)) return [];
  seen.add(item);

  const found: Issues[] = [];
  const checkNested = (value: unknown, ...keys: string[]) => {
    const nested = itemClassOf(value);
    if (nested) found.push(findIssues(value as Item, nested, [...path, ...keys], seen));
  };
  for (const [name, { schema }] of Object.entries(type.fields)) {
    const value = Object.hasOwn(item, name) ? item[name] : undefined;
    if (schema) {
      const keep = (output: unknown) => store(item, name, output);
      found.push(andThen(schema['~standard'].validate(value), (result) => applyResult(result, [...path, name], keep)));
    } else if (Array.isArray(value)) {
      for (const [index, entry] of value.entries()) checkNested(entry, name, `${index}`);
    } else {
      checkNested(value, name);
    }
  }

  const fieldIssues = found.some(isPromise) ? Promise.all(found) : (found as ItemIssue[][]);
  return andThen(fieldIssues, (lists) => {
    const issues = lists.flat();
    if (issues.length > 0 || !type.schema) return issues;
    const keep = (output: unknown) => {
      for (const [name, value] of Object.entries(output ?? {})) store(item, name, value);
    };
    return andThen(type.schema['~standard'].validate({ ...item }), (result) => applyResult(result, path, keep));
  });
}

/** An optional field that was never set stays unset. */
function store(item: Item, name: string, value: unknown): void {
  if (value !== undefined || Object.hasOwn(item, name)) item[name] = value;
}

/** Passes a valid result's output to `keep`, or returns an invalid one's issues with their full paths. */
function applyResult(result: SchemaResult<unknown>, path: string[], keep: (output: unknown) => void): ItemIssue[] {
  if (!result.issues) {
    keep(result.value);
    return [];
  }
  return result.issues.map(({ message, path: inner = [] }) => {
    const keys = inner.map((part) => String(typeof part === 'object' ? part.key : part));
    return { path: [...path, ...keys].join('.'), message };
  });
}
