import type { Tree } from '@dragline/selectors/internal';
import { FURNITURE, HINTS } from '../content/hints.js';
import type { Survey, SurveyedBlock } from '../content/survey.js';
import { type Price, pricesIn } from './parse-price.js';
import { type PriceText, priceTextOf } from './price-text.js';

/** The price is looked for this many blocks before and after the title, in blocks of up to this many words. */
const BLOCKS_BEFORE = 10;
const BLOCKS_AFTER = 120;
const MAX_WORDS = 40;
/** A product's summary, or its card in a list, is about this many blocks long. */
const CARD_BLOCKS = 12;

/** Labels of an amount that is not what the product costs now. */
const OTHER_LABELS = [
  '\\b(?:was|rrp|msrp|uvp|statt|list price|regular price|prix conseillé|precio normal)|原價|原价|定價|定価|建議售價',
  '\\b(?:save|sparen|ahorras|risparmi|over|shipping|delivery)|économisez',
].join('|');
const OTHER_AMOUNT = new RegExp(`(?:${OTHER_LABELS})(?![a-z]) ?:? ?[^\\d\\s]{0,4} ?\\d[\\d.,]*`, 'gi');
const OTHER_LABEL_ALONE = new RegExp(`(?:${OTHER_LABELS}) ?:$`, 'i');
const OTHER_CHARGE = /^\+|shipping|delivery|versand|livraison|envío|spedizione|\boff\b|month|gift card/i;
/** Currency codes that are words or names too. */
const WORD_CODES = /^(?:ALL|AMD|BOB|COP|CUP|GEL|MAD|MOP|PEN|PHP|SOS|TOP|TRY)$/;

interface Candidate {
  readonly block: SurveyedBlock;
  readonly price: Price;
  readonly isNamed: boolean;
  readonly isOtherCharge: boolean;
}

export interface ShownPrices {
  /** The price that a shopper sees: near the title, not struck out, and not one of a row of other products. */
  readonly current: Price | undefined;
  /** The amounts that are struck out beside it. */
  readonly former: number[];
}

export function shownPrices(tree: Tree, page: Survey): ShownPrices {
  const { blocks, title } = page;
  const nearby = title < 0 ? blocks : blocks.slice(Math.max(0, title - BLOCKS_BEFORE), title + BLOCKS_AFTER);
  const tags = nearby
    .filter(({ words, text }) => words <= MAX_WORDS && /\d/.test(text))
    .map((block) => ({ block, ...priceTextOf(tree, block) }));
  const candidates = tags.flatMap((tag) => candidateOf(tag, tag.block, page) ?? []);
  const inRows = findRows(candidates.map(({ block }) => block));

  let best: Candidate | undefined;
  let bestScore = 0;
  for (const candidate of candidates) {
    const score = scoreOf(candidate, page, inRows.has(candidate.block));
    if (score > bestScore) [best, bestScore] = [candidate, score];
  }
  const beside = tags.filter(({ block }) => best && Math.abs(block.index - best.block.index) <= 2);
  return {
    current: best?.price,
    former: beside.flatMap(({ struck }) => [...pricesIn(struck)].map(({ amount }) => amount)),
  };
}

function candidateOf({ text, isNamed }: PriceText, block: SurveyedBlock, page: Survey): Candidate | undefined {
  if (OTHER_LABEL_ALONE.test(page.blocks[block.index - 1]?.text.slice(-30) ?? '')) return undefined;
  const isShort = block.words <= 4;
  const prices = [...pricesIn(text.replace(OTHER_AMOUNT, ''))].filter(({ amount }) => amount > 0);
  const bareAmount = isNamed && isShort && prices.length === 1 ? prices[0] : undefined;
  const isSure = ({ currency }: Price) =>
    currency && (isNamed || block.words <= 2 || !WORD_CODES.test(currency) || !text.includes(currency));
  const price = prices.find(isSure) ?? bareAmount;
  return price && { block, price, isNamed, isOtherCharge: !isNamed && OTHER_CHARGE.test(text) };
}

/** The blocks that are one of three or more in the same style, each close to the last. */
function findRows(blocks: SurveyedBlock[]): Set<SurveyedBlock> {
  const inRows = new Set<SurveyedBlock>();
  const runs = new Map<string, SurveyedBlock[]>();
  for (const block of blocks) {
    const earlier = runs.get(block.around.style) ?? [];
    const isClose = earlier.length > 0 && block.index - earlier[earlier.length - 1].index <= 2 * CARD_BLOCKS;
    const run = isClose ? [...earlier.slice(-2), block] : [block];
    runs.set(block.around.style, run);
    if (run.length === 3) for (const member of run) inRows.add(member);
  }
  return inRows;
}

/** Above 0 for what may be the product's price. */
function scoreOf({ block, price, isNamed, isOtherCharge }: Candidate, page: Survey, isInRow: boolean): number {
  const distance = page.title < 0 ? 0 : block.index - page.title;
  const isInSummary = page.title >= 0 && distance >= 0 && distance <= CARD_BLOCKS;
  const leadIn = page.blocks.slice(Math.max(page.title + 1, block.index - 3), block.index + 1);
  // A product's own variants follow its title closely, and have no links before them.
  const isOtherProduct = isInRow && (!isInSummary || leadIn.some(({ linkWords }) => linkWords > 0));
  // The form that buys the product is often marked as a cart or a sidebar.
  const asideHints = (isInSummary ? HINTS.related : FURNITURE) | HINTS.hidden;
  const isAside = block.hints & asideHints || block.isInAppendix;

  const evidence = (price.currency ? 4 : 1) + (isNamed ? 2 : 0);
  const remoteness = Math.log10(1 + Math.abs(distance)) * (distance < 0 ? 3 : 1.5);
  const doubts =
    block.words / (isNamed ? 50 : 10) + (isOtherCharge ? 2 : 0) + (isAside ? 3 : 0) + (isOtherProduct ? 6 : 0);
  return evidence - remoteness - doubts;
}
