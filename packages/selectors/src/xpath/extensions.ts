import { cached } from '../query/cache.js';
import { hasWord } from '../query/has-word.js';
import { compilePattern } from '../regex.js';
import { formControls, formOwner } from '../tree/forms.js';
import { NO_NODE, type NodeId } from '../tree/rows.js';
import type { Tree } from '../tree/tree.js';
import { define, ofStrings, type XPathFunction } from './define.js';
import { asNodes, asString, type Value } from './values.js';

const compileWith = (flags: string) => cached((pattern) => compilePattern(pattern, flags));
const PATTERNS = { '': compileWith(''), i: compileWith('i'), g: compileWith('g'), gi: compileWith('gi') };

function regex(pattern: string, flags = '', isGlobal = false): RegExp {
  return PATTERNS[`${isGlobal ? 'g' : ''}${flags.includes('i') ? 'i' : ''}`](pattern);
}

/** As in Scrapy, a replacement names groups as `\1` or `\g<name>`, and `$` is plain text. */
function toReplacement(text: string): string {
  return text.replace(/\$|\\(?:(\d{1,2})|g<(\d+)>|g<(\w+)>|\\)/g, (written, short, long, name?: string) => {
    const group: string | undefined = short ?? long;
    if (group !== undefined) return Number(group) === 0 ? '$&' : `$${group.padStart(2, '0')}`;
    if (name) return `$<${name}>`;
    return written === '$' ? '$$' : '\\';
  });
}

function ofTwoSets(returns: 'nodes' | 'boolean', call: (a: NodeId[], b: NodeId[]) => Value): XPathFunction {
  return define(returns, 2, 2, ([a, b]) => call(asNodes(a), asNodes(b)));
}

function intersection(nodes: NodeId[], others: NodeId[]): NodeId[] {
  const set = new Set(others);
  return nodes.filter((node) => set.has(node));
}

function difference(nodes: NodeId[], others: NodeId[]): NodeId[] {
  const set = new Set(others);
  return nodes.filter((node) => !set.has(node));
}

/** The nodes before the first of `others`. There are none if that is not among them, and all if `others` is empty. */
function leading(nodes: NodeId[], others: NodeId[]): NodeId[] {
  if (others.length === 0) return nodes;
  const index = nodes.indexOf(others[0]);
  return index < 0 ? [] : nodes.slice(0, index);
}

/** As {@link leading}, for the nodes after it. */
function trailing(nodes: NodeId[], others: NodeId[]): NodeId[] {
  if (others.length === 0) return nodes;
  const index = nodes.indexOf(others[0]);
  return index < 0 ? [] : nodes.slice(index + 1);
}

/** The first node for each different text. */
function distinct(tree: Tree, nodes: NodeId[]): NodeId[] {
  const seen = new Set<string>();
  return nodes.filter((node) => {
    const text = tree.text(node);
    const isNew = !seen.has(text);
    seen.add(text);
    return isNew;
  });
}

/** Scrapy's `has-class()`, the ties between forms and controls, and EXSLT's regular expressions and sets. */
export const EXTENSIONS: Record<string, XPathFunction> = {
  'has-class': define('boolean', 1, Infinity, (classes, { node }, tree) => {
    const list = tree.attribute(node, tree.keyFor('class'));
    return list !== undefined && classes.every((name) => hasWord(list, asString(tree, name)));
  }),

  'form-owner': define('nodes', 0, 0, (_, { node }, tree) => {
    const form = formOwner(tree, node);
    return form === NO_NODE ? [] : [form];
  }),
  'form-controls': define('nodes', 0, 0, (_, { node }, tree) => formControls(tree, node)),

  're:test': ofStrings('boolean', 2, 3, (text, pattern, flags) => regex(pattern, flags).test(text)),
  're:match': ofStrings('string', 2, 3, (text, pattern, flags) => regex(pattern, flags).exec(text)?.[0] ?? ''),
  're:replace': ofStrings('string', 4, 4, (text, pattern, flags, replacement) =>
    text.replace(regex(pattern, flags, flags.includes('g')), toReplacement(replacement)),
  ),

  'set:difference': ofTwoSets('nodes', difference),
  'set:intersection': ofTwoSets('nodes', intersection),
  'set:has-same-node': ofTwoSets('boolean', (a, b) => intersection(a, b).length > 0),
  'set:leading': ofTwoSets('nodes', leading),
  'set:trailing': ofTwoSets('nodes', trailing),
  'set:distinct': define('nodes', 1, 1, ([nodes], _, tree) => distinct(tree, asNodes(nodes))),
};
