import { ownCopy } from '../own-copy.js';
import { ATTRIBUTE, COMMENT, DROPPED, ELEMENT, INSTRUCTION, NAMESPACE, NO_NODE, type NodeId, TEXT } from './rows.js';
import type { Tree } from './tree.js';

/** The HTML elements that have no end tag. */
export const VOID = new Set(
  'area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr'.split(' '),
);
const RAW_TEXT = new Set('script style xmp iframe noembed noframes plaintext'.split(' '));
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escaping(pattern: RegExp): (text: string) => string {
  const everywhere = new RegExp(pattern, 'g');
  const replace = (char: string) => ESCAPES[char] ?? `&#${char.charCodeAt(0)};`;
  return (text) => (pattern.test(text) ? text.replace(everywhere, replace) : text);
}

export const escapeText = escaping(/[&<>\r]/);
const escapeAttribute = { html: escaping(/[&<>"\r]/), xml: escaping(/[&<>"\t\n\r]/) };

/** The markup of a node and all that is inside it. For a text or attribute node, it is the plain value. */
export function serialize(tree: Tree, root: NodeId): string {
  if (tree.kind(root) === TEXT || tree.kind(root) >= ATTRIBUTE) return tree.ownValue(root);

  const isHtml = tree.type === 'html';
  const open: NodeId[] = [];
  let markup = '';
  for (let node = root, end = tree.end(root); node < end; node++) {
    switch (tree.kind(node)) {
      case ELEMENT: {
        const name = tree.name(node).qualified;
        const isEmpty = tree.childrenStart(node) === tree.end(node);
        const omitsEndTag = isEmpty && (!isHtml || VOID.has(name));
        const standsAlone = node === root && !isHtml;
        markup += `<${name}${attributes(tree, node, standsAlone)}${omitsEndTag && !isHtml ? '/>' : '>'}`;
        if (!omitsEndTag) open.push(node);
        break;
      }
      case TEXT: {
        const isRaw = isHtml && RAW_TEXT.has(tree.name(tree.parent(node)).qualified);
        markup += isRaw ? tree.value(node) : escapeText(tree.value(node));
        break;
      }
      case COMMENT:
        markup += `<!--${tree.value(node)}-->`;
        break;
      case INSTRUCTION:
        markup += `<?${tree.name(node).qualified}${tree.value(node) && ' '}${tree.value(node)}?>`;
        break;
    }
    while (open.length > 0 && tree.end(open[open.length - 1]) === node + 1) {
      markup += `</${tree.name(open[open.length - 1]).qualified}>`;
      open.pop();
    }
  }
  return ownCopy(markup);
}

/** With `standsAlone`, the namespaces that the element inherits are declared too, so that it can be parsed again. */
function attributes(tree: Tree, element: NodeId, standsAlone: boolean): string {
  let markup = '';
  if (standsAlone) for (const node of namespacesAt(tree, element)) markup += attribute(tree, node);
  for (let node = element + 1, end = tree.childrenStart(element); node < end; node++) {
    const isWrittenAbove = standsAlone && tree.kind(node) === NAMESPACE;
    if (tree.kind(node) !== DROPPED && !isWrittenAbove) markup += attribute(tree, node);
  }
  return markup;
}

function attribute(tree: Tree, node: NodeId): string {
  return ` ${tree.name(node).qualified}="${escapeAttribute[tree.type](tree.value(node))}"`;
}

/** The namespace declarations in force at an element, nearest first. */
export function namespacesAt(tree: Tree, from: NodeId): Iterable<NodeId> {
  const byName = new Map<string, NodeId>();
  for (let element = from; element !== NO_NODE; element = tree.parent(element)) {
    for (let node = element + 1, end = tree.childrenStart(element); node < end; node++) {
      const { qualified } = tree.name(node);
      if (tree.kind(node) === NAMESPACE && !byName.has(qualified)) byName.set(qualified, node);
    }
  }
  return byName.values();
}
