import { type NodeId, TEXT, type Tree } from '@dragline/selectors/internal';
import type { Block } from '../content/outline.js';
import { attributeOf, setOf, tagOf } from '../nodes.js';

const STRUCK_TAGS = setOf('del s strike');
const PRICE_NAME = /price|preis|prix|precio|prezzo|preco|prijs|cena|amount/i;
const FORMER_PRICE_NAME =
  /(?:^|[^a-z])(?:old|was|rrp|msrp|compare|strike|crossed|line-through)|(?:list|original|previous|before)[-_]*price|price[-_]*(?:old|original|before)/i;
const CENTS_NAME = /cents|fraction|decimal/i;

/** How many elements around a piece of text are asked what it is. */
const LEVELS = 3;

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
    const holders = holdersOf(tree, node);
    const names = holders.map((holder) => namesOf(tree, holder));
    const isFormer = holders.some(
      (holder, at) => STRUCK_TAGS.has(tagOf(tree, holder)) || (at < 2 && FORMER_PRICE_NAME.test(names[at])),
    );
    const value = tree.value(node);
    if (isFormer) {
      struck += value;
      continue;
    }

    const isRaised = tagOf(tree, holders[0]) === 'sup' || CENTS_NAME.test(names[0]);
    const followsDigit = /\d\s?$/.test(text.slice(-2));
    if (followsDigit && isRaised && /^\d\d(?!\d)/.test(value)) text = `${text.trimEnd()}.${value}`;
    // Two amounts in neighbouring elements must not run together.
    else text += followsDigit && /^\d/.test(value) ? ` | ${value}` : value;
    isNamed ||= /\d/.test(value) && names.some((name) => PRICE_NAME.test(name));
  }
  return { text, struck, isNamed };
}

function holdersOf(tree: Tree, node: NodeId): NodeId[] {
  const holders = [tree.parent(node)];
  while (holders.length < LEVELS && holders[holders.length - 1] > 0) {
    holders.push(tree.parent(holders[holders.length - 1]));
  }
  return holders;
}

function namesOf(tree: Tree, element: NodeId): string {
  return ['class', 'id', 'itemprop', 'style']
    .map((name) => attributeOf(tree, element, name)?.slice(0, 200) ?? '')
    .join(' ');
}
