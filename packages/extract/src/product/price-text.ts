import { type NodeId, TEXT, type Tree } from '@dragline/selectors/internal';
import type { Block } from '../content/outline.js';
import { attributeOf, tagOf, wordSet } from '../nodes.js';

const STRUCK_TAGS = wordSet('del s strike');
const PRICE_NAME = /price|preis|prix|precio|prezzo|preco|prijs|cena|amount/i;
const FORMER_PRICE_NAME =
  /(?:^|[^a-z])(?:old|was|rrp|msrp|compare|strike|crossed|line-through)|(?:list|original|previous|before)[-_]*price|price[-_]*(?:old|original|before)/i;
const CENTS_NAME = /cents|fraction|decimal/i;

/** How many ancestors of a piece of text are checked for what they say about it. */
const ANCESTOR_LEVELS = 3;

export interface PriceText {
  /** The block's text without what is struck out, and with raised cents after a point. */
  readonly text: string;
  readonly struck: string;
  /** Whether an element around its digits calls them a price. */
  readonly isNamed: boolean;
}

/** Reads a block as a shopper reads a price tag. */
export function priceTextOf(tree: Tree, { start, last }: Block): PriceText {
  let text = '';
  let struck = '';
  let isNamed = false;
  for (let node = start; node <= last; node++) {
    if (tree.kind(node) !== TEXT || tagOf(tree, tree.parent(node)) === 'script') continue;
    const ancestors = nearestAncestorsOf(tree, node);
    const names = ancestors.map((ancestor) => namesOf(tree, ancestor));
    const isFormer = ancestors.some(
      (ancestor, at) => STRUCK_TAGS.has(tagOf(tree, ancestor)) || (at < 2 && FORMER_PRICE_NAME.test(names[at])),
    );
    const value = tree.value(node);
    if (isFormer) {
      struck += value;
      continue;
    }

    const isRaised = tagOf(tree, ancestors[0]) === 'sup' || CENTS_NAME.test(names[0]);
    const followsDigit = /\d\s?$/.test(text.slice(-2));
    if (followsDigit && isRaised && /^\d\d(?!\d)/.test(value)) {
      text = `${text.trimEnd()}.${value}`;
    } else if (followsDigit && /^\d/.test(value)) {
      // Two amounts in neighbouring elements must not run together.
      text += ` | ${value}`;
    } else {
      text += value;
    }
    isNamed ||= /\d/.test(value) && names.some((name) => PRICE_NAME.test(name));
  }
  return { text, struck, isNamed };
}

function nearestAncestorsOf(tree: Tree, node: NodeId): NodeId[] {
  const ancestors = [tree.parent(node)];
  while (ancestors.length < ANCESTOR_LEVELS && ancestors[ancestors.length - 1] > 0) {
    ancestors.push(tree.parent(ancestors[ancestors.length - 1]));
  }
  return ancestors;
}

function namesOf(tree: Tree, element: NodeId): string {
  return ['class', 'id', 'itemprop', 'style']
    .map((name) => attributeOf(tree, element, name)?.slice(0, 200) ?? '')
    .join(' ');
}
