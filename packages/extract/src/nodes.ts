import { ATTRIBUTE, ELEMENT, type NodeId, TEXT, type Tree } from '@dragline/selectors/internal';

/** A set of the words in a string. */
export const wordSet = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

/** Elements whose content is not text for a reader. */
export const NON_TEXT = wordSet(`head title script style template iframe noembed noframes svg canvas object audio video
  select datalist textarea annotation annotation-xml rp`);

export const HEADINGS = wordSet('h1 h2 h3 h4 h5 h6');

/** Elements that a browser puts on lines of their own. */
export const BLOCKS = wordSet(`address article aside blockquote body caption center dd details dialog div dl dt fieldset
  figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol p pre section summary
  table tbody td tfoot th thead tr ul`);

/** An element's name, or `''` for any other node. */
export function tagOf(tree: Tree, node: NodeId): string {
  return node >= 0 && tree.kind(node) === ELEMENT ? tree.name(node).local : '';
}

/** An ancestor's attributes are searched once for each of its children, so a limit keeps that from being quadratic. */
const MAX_ATTRIBUTES = 500;

/** The value of an element's attribute, if it has it. */
export function attributeOf(tree: Tree, node: NodeId, name: string): string | undefined {
  const end = Math.min(tree.childrenStart(node), node + 1 + MAX_ATTRIBUTES);
  const found = tree.find(node + 1, end, ATTRIBUTE, tree.keyFor(name));
  return found < end ? tree.value(found) : undefined;
}

/** The elements with a name, at or below `root`, in document order. */
export function elementsNamed(tree: Tree, root: NodeId, name: string): NodeId[] {
  const key = tree.keyFor(name);
  const end = tree.end(root);
  const found: NodeId[] = [];
  for (let node = tree.find(root, end, ELEMENT, key); node < end; node = tree.find(node + 1, end, ELEMENT, key)) {
    found.push(node);
  }
  return found;
}

export function childElements(tree: Tree, parent: NodeId): NodeId[] {
  const children: NodeId[] = [];
  for (let node = tree.childrenStart(parent); node < tree.end(parent); node = tree.end(node)) {
    if (tree.kind(node) === ELEMENT) children.push(node);
  }
  return children;
}

const PERMALINK_TEXT = /^\s*[¶#§🔗\u200b]\s*$/u;
const MAX_PERMALINK_NODES = 16;

/** Whether an `a` element is the mark that documentation sites put beside each heading. */
export function isPermalink(tree: Tree, link: NodeId): boolean {
  if (tree.end(link) - link > MAX_PERMALINK_NODES) return false;
  return attributeOf(tree, link, 'href')?.startsWith('#') === true && PERMALINK_TEXT.test(tree.text(link));
}

export interface Visitor {
  /** Returns whether to go inside. If not, `leave` is not called for this element. */
  enter(element: NodeId, tag: string): boolean;
  leave(element: NodeId, tag: string): void;
  text(node: NodeId): void;
}

/** Visits `root` and what it holds, in document order. It does not recurse, so any depth of nesting is safe. */
export function walk(tree: Tree, root: NodeId, visitor: Visitor): void {
  const open: NodeId[] = [];
  const leaveBefore = (node: NodeId) => {
    while (open.length > 0 && tree.end(open[open.length - 1]) <= node) {
      const element = open.pop() as NodeId;
      visitor.leave(element, tree.name(element).local);
    }
  };

  const end = tree.end(root);
  for (let node = root; node < end; ) {
    leaveBefore(node);
    const kind = tree.kind(node);
    if (kind === TEXT) visitor.text(node);
    if (kind !== ELEMENT) {
      node++;
    } else if (visitor.enter(node, tree.name(node).local)) {
      open.push(node);
      node = tree.childrenStart(node);
    } else {
      node = tree.end(node);
    }
  }
  leaveBefore(Infinity);
}

/** Text on one line, with single spaces. */
export function collapseWhitespace(text: string): string {
  return text.replace(/\s{2,}|[^\S ]/g, ' ').trim();
}

/** A text's letters and digits in lower case, for comparing titles that differ in their punctuation. */
export function comparable(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}
