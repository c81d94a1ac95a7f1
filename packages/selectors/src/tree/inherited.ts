import { XML_NAMESPACE } from './names.js';
import { NO_NODE, type NodeId } from './rows.js';
import type { Tree } from './tree.js';

/** For each node, the attribute that `own` finds on it or else on its nearest ancestor. */
function inherit(tree: Tree, own: (node: NodeId) => NodeId): Int32Array {
  const attributes = new Int32Array(tree.size).fill(NO_NODE);
  for (let node = 1; node < tree.size; node++) {
    const found = own(node);
    attributes[node] = found === NO_NODE ? attributes[tree.parent(node)] : found;
  }
  return attributes;
}

function languages(tree: Tree): Int32Array {
  const key = tree.keyFor('lang', tree.type === 'xml' ? XML_NAMESPACE : '');
  return inherit(tree, (node) => tree.attributeNode(node, key));
}

function disabledGroups(tree: Tree): Int32Array {
  const key = tree.keyFor('disabled');
  const isGroup = (node: NodeId) => ['fieldset', 'optgroup'].includes(tree.name(node).local);
  return inherit(tree, (node) => (isGroup(node) ? tree.attributeNode(node, key) : NO_NODE));
}

/** Whether the nearest `lang` (in XML, `xml:lang`) names this language or a variety of it. */
export function isInLanguage(tree: Tree, node: NodeId, wanted: string): boolean {
  const attribute = tree.memo(languages)[node];
  return attribute !== NO_NODE && `${tree.value(attribute)}-`.toLowerCase().startsWith(`${wanted}-`.toLowerCase());
}

/** Whether a node is a disabled `fieldset` or `optgroup`, or is inside one. */
export function isInDisabledGroup(tree: Tree, node: NodeId): boolean {
  return tree.memo(disabledGroups)[node] !== NO_NODE;
}
