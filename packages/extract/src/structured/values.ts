/** A value in structured data. An integer that a number would round is a bigint. */
export type SchemaValue = string | number | bigint | boolean | null | SchemaObject | SchemaValue[];

/** An object of JSON-LD, or an item of microdata in the same shape. A property with several values is an array. */
export interface SchemaObject {
  [property: string]: SchemaValue | undefined;
}

export function isObject(value: unknown): value is SchemaObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A property's values, however many it has. */
export function valuesOf(value: SchemaValue | undefined): SchemaValue[] {
  if (value === undefined || value === null) return [];
  return Array.isArray(value) ? value : [value];
}

/** The first text in a property. An object stands for its name, as a brand or an author does. */
export function textOf(value: SchemaValue | undefined, member = 'name'): string | undefined {
  for (const one of valuesOf(value)) {
    const text = isObject(one) ? textOf(one[member] ?? one['@value']) : String(one ?? '').trim();
    if (text) return text;
  }
  return undefined;
}

/** `Product` for `https://schema.org/Product` and `schema:Product`. Names in other vocabularies stay whole. */
export function shortName(name: string): string {
  return name.replace(/^(?:https?:\/\/(?:www\.)?schema\.org\/|schema:)/i, '');
}
