import { inDocumentOrder } from '../query/node-set.js';
import { isInLanguage } from '../tree/inherited.js';
import { ATTRIBUTE, NAMESPACE, type NodeId } from '../tree/rows.js';
import type { Tree } from '../tree/tree.js';
import { define, ofStrings, type XPathFunction } from './define.js';
import { EXTENSIONS } from './extensions.js';
import { asNodes, asNumber, asString, type Value } from './values.js';

const ofNumber = (call: (value: number) => number) =>
  define('number', 1, 1, ([value], _, tree) => call(asNumber(tree, value)));

const ofName = (part: 'qualified' | 'local' | 'namespace') =>
  define('string', 0, 1, (args, context, tree) => {
    const nodes = args.length > 0 ? asNodes(args[0]) : [context.node];
    if (nodes.length === 0) return '';
    const name = tree.name(nodes[0]);
    if (tree.kind(nodes[0]) !== NAMESPACE) return name[part];
    return part === 'namespace' ? '' : name.qualified.slice('xmlns:'.length);
  });

const words = (text: string) => text.split(/[ \t\r\n]+/).filter(Boolean);

/** XPath 1.0's function library, and Scrapy's additions. Strings are counted in characters, not UTF-16 units. */
export const FUNCTIONS: Record<string, XPathFunction> = {
  last: define('number', 0, 0, (_, { size }) => size),
  position: define('number', 0, 0, (_, { position }) => position),
  count: define('number', 1, 1, ([nodes]) => asNodes(nodes).length),
  id: define('nodes', 1, 1, ([ids], _, tree) => elementsById(tree, ids)),
  name: ofName('qualified'),
  'local-name': ofName('local'),
  'namespace-uri': ofName('namespace'),

  string: ofStrings('string', 0, 1, (text) => text),
  concat: ofStrings('string', 2, Infinity, (...parts) => parts.join('')),
  'starts-with': ofStrings('boolean', 2, 2, (text, part) => text.startsWith(part)),
  contains: ofStrings('boolean', 2, 2, (text, part) => text.includes(part)),
  'substring-before': ofStrings('string', 2, 2, (text, part) => text.slice(0, Math.max(0, text.indexOf(part)))),
  'substring-after': ofStrings('string', 2, 2, (text, part) =>
    text.includes(part) ? text.slice(text.indexOf(part) + part.length) : '',
  ),
  substring: define('string', 2, 3, ([text, start, length], _, tree) => {
    const first = Math.round(asNumber(tree, start));
    const end = length === undefined ? Infinity : first + Math.round(asNumber(tree, length));
    // Positions count from 1. This is also false if either is NaN.
    const hasCharacters = first < end && end > 1;
    if (!hasCharacters) return '';
    const part = characters(asString(tree, text)).slice(Math.max(first, 1) - 1, end - 1);
    return typeof part === 'string' ? part : part.join('');
  }),
  'string-length': ofStrings('number', 0, 1, (text) => characters(text).length),
  'normalize-space': ofStrings('string', 0, 1, normalizeSpace),
  translate: ofStrings('string', 3, 3, translate),

  boolean: { ...define('boolean', 1, 1, ([value]) => value), takes: 'booleans' },
  not: { ...define('boolean', 1, 1, ([value]) => !value), takes: 'booleans' },
  true: define('boolean', 0, 0, () => true),
  false: define('boolean', 0, 0, () => false),
  lang: define('boolean', 1, 1, ([wanted], { node }, tree) => isInLanguage(tree, node, asString(tree, wanted))),

  number: define('number', 0, 1, ([value], { node }, tree) => asNumber(tree, value ?? [node])),
  sum: define('number', 1, 1, ([nodes], _, tree) => asNodes(nodes).reduce((sum, n) => sum + asNumber(tree, [n]), 0)),
  floor: ofNumber(Math.floor),
  ceiling: ofNumber(Math.ceil),
  round: ofNumber(Math.round),

  ...EXTENSIONS,
};

/** A text in a form that is indexed by character. Only one with surrogate pairs needs to become an array. */
const characters = (text: string) => (/[\uD800-\uDBFF]/.test(text) ? [...text] : text);

function normalizeSpace(text: string): string {
  // Not `trim`, which also takes no-break spaces.
  const spaced = text.replace(/[ \t\r\n]{2,}|[\t\r\n]/g, ' ');
  return spaced.slice(spaced.startsWith(' ') ? 1 : 0, spaced.endsWith(' ') ? -1 : undefined);
}

function translate(text: string, from: string, to: string): string {
  const sources = [...from];
  const targets = [...to];
  let result = '';
  for (const char of text) {
    const index = sources.indexOf(char);
    result += index < 0 ? char : (targets[index] ?? '');
  }
  return result;
}

function elementsById(tree: Tree, ids: Value): NodeId[] {
  const texts = Array.isArray(ids) ? ids.map((node) => tree.text(node)) : [asString(tree, ids)];
  const byId = tree.memo(indexIds);
  return inDocumentOrder(texts.flatMap(words).flatMap((id) => byId.get(id) ?? []));
}

function indexIds(tree: Tree): Map<string, NodeId> {
  const key = tree.keyFor('id');
  const byId = new Map<string, NodeId>();
  // Backwards, so that the first element with an id wins.
  for (let node = tree.size - 1; node > 0; node--) {
    if (tree.is(node, ATTRIBUTE, key)) byId.set(tree.value(node), tree.parent(node));
  }
  return byId;
}
