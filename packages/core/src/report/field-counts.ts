import { types } from 'node:util';
import type { Item } from '../spider.js';

/** How many items had a value in each field. */
export interface FieldCounts {
  /** The items that were looked at. */
  items: number;
  readonly byName: Map<string, { filled: number; invalidDates: number }>;
}

/** Field names may be scraped text, such as the rows of a table of specifications, so they need limits. */
const MAX_FIELDS = 500;
const MAX_NAME_LENGTH = 200;

/** Counts one item's fields. Those in `required` are counted even when the limits leave no room for more. */
export function countFields(counts: FieldCounts, item: Item, required: object): void {
  counts.items++;
  for (const name of Object.keys(item)) {
    const field = counts.byName.get(name) ?? addField(counts, name, required);
    if (field === undefined) continue;
    const value = item[name];
    if (hasValue(value)) field.filled++;
    else if (types.isDate(value)) field.invalidDates++;
  }
}

/** Adds the counts of another run or worker. */
export function addFieldCounts(counts: FieldCounts, more: FieldCounts, required: object): void {
  counts.items += more.items;
  for (const [name, { filled, invalidDates }] of more.byName) {
    const field = counts.byName.get(name) ?? addField(counts, name, required);
    if (field === undefined) continue;
    field.filled += filled;
    field.invalidDates += invalidDates;
  }
}

/** The share of items that have a value in a field. With no items, it is 0. */
export function coverageOf({ items, byName }: FieldCounts, name: string): number {
  return items === 0 ? 0 : (byName.get(name)?.filled ?? 0) / items;
}

function addField({ byName }: FieldCounts, name: string, required: object) {
  const hasRoom = byName.size < MAX_FIELDS && name.length <= MAX_NAME_LENGTH;
  if (!hasRoom && !Object.hasOwn(required, name)) return undefined;
  const field = { filled: 0, invalidDates: 0 };
  byName.set(name, field);
  return field;
}

/** `NaN` and an invalid date are what a failed conversion returns, so they count as empty. */
function hasValue(value: unknown): boolean {
  if (typeof value === 'string') return /\S/.test(value);
  if (typeof value === 'number') return !Number.isNaN(value);
  if (value === null || value === undefined) return false;
  if (Array.isArray(value)) return value.length > 0;
  return !(types.isDate(value) && Number.isNaN(value.getTime()));
}
