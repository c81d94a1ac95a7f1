import type { Place } from '@dragline/selectors/internal';
import { decodeHTMLStrict } from 'entities/decode';
import { ExtractError } from '../errors.js';
import { setOwn } from '../js/literals.js';
import { Scanner } from '../js/scanner.js';
import { ValueReader } from '../js/value-reader.js';
import { attributeOf, elementsNamed } from '../nodes.js';
import { isObject, type SchemaObject, type SchemaValue, valuesOf } from './values.js';

/** A template has escaped the whole script as if it were HTML. */
const ESCAPED_SCRIPT = /^[\s[]*\{\s*&(?:quot|#34|#x22);/;

/**
 * What may follow the end of a string. Templates leave quotes unescaped, as in `"a 5" disk"`, so a quote that is
 * followed by anything else is taken as part of the string.
 */
const AFTER_STRING = /\s*(?:[:}\]]|\/[/*]|$|,\s*(?:[-"'{}[\],\d/]|true|false|null|\w+\s*:))|[ \t\r]*\n\s*"/y;

/** The objects of the JSON-LD scripts. Arrays and `@graph` are flattened. */
export function readJsonLd({ tree, node }: Place): SchemaObject[] {
  return elementsNamed(tree, node, 'script')
    .filter((script) => attributeOf(tree, script, 'type')?.toLowerCase().includes('ld+json'))
    .flatMap((script) => readScript(tree.text(script)))
    .flatMap((value) => objectsIn(decodeEntities(value)));
}

/** Every object in a script, whatever stands between them. A broken one ends this script, but causes no error. */
function readScript(text: string): SchemaValue[] {
  const scanner = new Scanner(ESCAPED_SCRIPT.test(text) ? decodeHTMLStrict(text) : text, AFTER_STRING);
  const values: SchemaValue[] = [];
  try {
    while (scanner.kind !== 'end') {
      // An array is not read as one value, so that the members before a broken one are kept.
      if (scanner.is('{')) values.push(new ValueReader(scanner).read() as SchemaValue);
      else scanner.next();
    }
  } catch (error) {
    if (!(error instanceof ExtractError)) throw error;
  }
  return values;
}

function objectsIn(value: SchemaValue): SchemaObject[] {
  if (!isObject(value)) return [];
  const { '@graph': graph, ...rest } = value;
  if (graph === undefined) return [value];
  return [...('@type' in rest ? [rest] : []), ...valuesOf(graph).flatMap(objectsIn)];
}

/** Only entities that end in a semicolon are decoded, so that `?a=1&copy=2` stays a URL. */
function decodeEntities(value: SchemaValue): SchemaValue {
  if (typeof value === 'string') return value.includes('&') ? decodeHTMLStrict(value) : value;
  if (Array.isArray(value)) return value.map(decodeEntities);
  if (isObject(value)) {
    for (const key of Object.keys(value)) setOwn(value, key, decodeEntities(value[key] ?? null));
  }
  return value ?? null;
}
