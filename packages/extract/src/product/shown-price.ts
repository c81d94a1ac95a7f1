import { type NodeId, TEXT, type Tree } from '@dragline/selectors/internal';
import { FURNITURE, HINTS } from '../content/hints.js';
import type { Survey, SurveyedBlock } from '../content/survey.js';
import { attributeOf, setOf, tagOf } from '../nodes.js';
import { type Price, pricesIn } from './parse-price.js';

/** The price is looked for this many blocks before and after the title, in blocks of up to this many words. */
const BLOCKS_BEFORE = 10;
const BLOCKS_AFTER = 120;
const MAX_WORDS = 25;

const STRUCK_TAGS = setOf('del s strike');
const PRICE_NAME = /price|preis|prix|precio|prezzo|preco|prijs|cena|amount/i;
const FORMER_PRICE_NAME =
  /(?:^|[^a-z])(?:old|was|rrp|msrp|compare|strike|crossed|line-through)|(?:list|original|previous|before)[-_]*price|price[-_]*(?:old|original|before)/i;
const CENTS_NAME = /cents|fraction|decimal/i;
/** Words before an amount that is not what the product costs now, with that amount. */
const OTHER_AMOUNT =
  /\b(?:was|rrp|msrp|uvp|statt|list price|regular price|save|over|shipping|delivery)\b:? ?[^\d\s]{0,4} ?\d[\d.,]*/gi;
const OTHER_CHARGE = /^\+|shipping|delivery|versand|livraison|envío|spedizione|\boff\b|month|gift card/i;

interface Candidate {
  readonly block: SurveyedBlock;
  readonly price: Price;
  readonly isNamed: boolean;
  readonly isOtherCharge: boolean;
}

/** The price that a shopper sees: near the title, not struck out, and not one of a row of other products. */
export function shownPrice(tree: Tree, page: Survey): Price | undefined {
  const nearby =
    page.title < 0
      ? page.blocks
      : page.blocks.slice(Math.max(0, page.title - BLOCKS_BEFORE), page.title + BLOCKS_AFTER);
  const candidates = nearby
    .filter(({ words, text }) => words <= MAX_WORDS && /\d/.test(text))
    .flatMap((block) => candidateOf(tree, block) ?? []);
  const countsByStyle = new Map<string, number>();
  for (const { style } of candidates.map(({ block }) => block.around)) {
    countsByStyle.set(style, (countsByStyle.get(style) ?? 0) + 1);
  }

  let best: Price | undefined;
  let bestScore = 0;
  for (const candidate of candidates) {
    const score = scoreOf(candidate, page, countsByStyle.get(candidate.block.around.style) ?? 0);
    if (score > bestScore) [best, bestScore] = [candidate.price, score];
  }
  return best;
}

/** Above 0 for what may be the product's price. `alike` counts the prices that the page writes in the same style. */
function scoreOf({ block, price, isNamed, isOtherCharge }: Candidate, page: Survey, alike: number): number {
  const distance = page.title < 0 ? 0 : block.index - page.title;
  const leadIn = page.blocks.slice(Math.max(page.title + 1, block.index - 3), block.index + 1);
  // A product's own variants follow its title closely, and have no links before them.
  const isOtherProduct = alike >= 3 && (distance > 8 || leadIn.some(({ linkWords }) => linkWords > 0));
  const isAside = block.hints & (FURNITURE | HINTS.hidden) || block.isInAppendix;

  const evidence = (price.currency ? 4 : 1) + (isNamed ? 2 : 0);
  const remoteness = Math.log10(1 + Math.abs(distance)) * (distance < 0 ? 3 : 1.5);
  const doubts = block.words / 10 + (isOtherCharge ? 2 : 0) + (isAside ? 3 : 0) + (isOtherProduct ? 6 : 0);
  return evidence - remoteness - doubts;
}

function candidateOf(tree: Tree, block: SurveyedBlock): Candidate | undefined {
  const { text, isNamed } = currentText(tree, block);
  const isShort = block.words <= 4;
  // In a sentence, "TOP 10" and "PHP 8" are no prices.
  if (!isNamed && !isShort && !/\p{Sc}/u.test(text)) return undefined;
  const prices = [...pricesIn(text.replace(OTHER_AMOUNT, ''))].filter(({ amount }) => amount > 0);
  const bareAmount = isNamed && isShort && prices.length === 1 ? prices[0] : undefined;
  const price = prices.find(({ currency }) => currency) ?? bareAmount;
  return price && { block, price, isNamed, isOtherCharge: !isNamed && OTHER_CHARGE.test(text) };
}

/** How many elements around a piece of text are asked what it is. */
const LEVELS = 3;

/** A block's text without former prices, and whether an element calls it a price. */
function currentText(tree: Tree, { start, last }: SurveyedBlock): { text: string; isNamed: boolean } {
  let text = '';
  let isNamed = false;
  for (let node = start; node <= last; node++) {
    if (tree.kind(node) !== TEXT || tagOf(tree, tree.parent(node)) === 'script') continue;
    const holders = holdersOf(tree, node);
    const names = holders.map((holder) => namesOf(tree, holder));
    const isFormer = holders.some(
      (holder, at) => STRUCK_TAGS.has(tagOf(tree, holder)) || (at < 2 && FORMER_PRICE_NAME.test(names[at])),
    );
    if (isFormer) continue;

    const value = tree.value(node);
    const isRaised = tagOf(tree, holders[0]) === 'sup' || CENTS_NAME.test(names[0]);
    const followsDigit = /\d\s?$/.test(text.slice(-2));
    if (followsDigit && isRaised && /^\d\d(?!\d)/.test(value)) text = `${text.trimEnd()}.${value}`;
    // Two amounts in neighbouring elements must not run together.
    else text += followsDigit && /^\d/.test(value) ? ` | ${value}` : value;
    isNamed ||= /\d/.test(value) && names.some((name) => PRICE_NAME.test(name));
  }
  return { text, isNamed };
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
