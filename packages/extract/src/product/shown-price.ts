import type { Tree } from '@dragline/selectors/internal';
import type { AnalyzedBlock, PageAnalysis } from '../content/analyze-page.js';
import { BOILERPLATE, HINTS } from '../content/hints.js';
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
  readonly block: AnalyzedBlock;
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

/** Finds the prices that a page displays for its own product. */
export function shownPrices(tree: Tree, page: PageAnalysis): ShownPrices {
  const { blocks, title } = page;
  const nearby = title < 0 ? blocks : blocks.slice(Math.max(0, title - BLOCKS_BEFORE), title + BLOCKS_AFTER);
  const priceTexts = nearby
    .filter(({ words, text }) => words <= MAX_WORDS && /\d/.test(text))
    .map((block) => ({ block, ...priceTextOf(tree, block) }));
  const candidates = priceTexts.flatMap((tag) => candidateOf(tag, tag.block, page) ?? []);
  const inRows = findRows(candidates.map(({ block }) => block));

  let best: Candidate | undefined;
  let bestScore = 0;
  for (const candidate of candidates) {
    const score = scoreOf(candidate, page, inRows.has(candidate.block));
    if (score > bestScore) {
      best = candidate;
      bestScore = score;
    }
  }
  const beside = priceTexts.filter(({ block }) => best && Math.abs(block.index - best.block.index) <= 2);
  return {
    current: best?.price,
    former: beside.flatMap(({ struck }) => [...pricesIn(struck)].map(({ amount }) => amount)),
  };
}

function candidateOf({ text, isNamed }: PriceText, block: AnalyzedBlock, page: PageAnalysis): Candidate | undefined {
  const followsOtherLabel = OTHER_LABEL_ALONE.test(page.blocks[block.index - 1]?.text.slice(-30) ?? '');
  if (followsOtherLabel) return undefined;
  const isShort = block.words <= 4;
  const prices = [...pricesIn(text.replace(OTHER_AMOUNT, ''))].filter(({ amount }) => amount > 0);
  const bareAmount = isNamed && isShort && prices.length === 1 ? prices[0] : undefined;
  const hasCredibleCurrency = ({ currency }: Price) => {
    if (!currency) return false;
    const mayBeWord = WORD_CODES.test(currency) && text.includes(currency);
    return !mayBeWord || isNamed || block.words <= 2;
  };
  const price = prices.find(hasCredibleCurrency) ?? bareAmount;
  return price && { block, price, isNamed, isOtherCharge: !isNamed && OTHER_CHARGE.test(text) };
}

/** The blocks that are one of three or more in the same style, each close to the last. */
function findRows(blocks: AnalyzedBlock[]): Set<AnalyzedBlock> {
  const inRows = new Set<AnalyzedBlock>();
  const runs = new Map<string, AnalyzedBlock[]>();
  for (const block of blocks) {
    const earlier = runs.get(block.around.style) ?? [];
    const isClose = earlier.length > 0 && block.index - earlier[earlier.length - 1].index <= 2 * CARD_BLOCKS;
    const run = isClose ? [...earlier.slice(-2), block] : [block];
    runs.set(block.around.style, run);
    if (run.length < 3) continue;
    for (const member of run) inRows.add(member);
  }
  return inRows;
}

/** Scores a candidate. Only one that scores above 0 may be the product's price. */
function scoreOf({ block, price, isNamed, isOtherCharge }: Candidate, page: PageAnalysis, isInRow: boolean): number {
  const distance = page.title < 0 ? 0 : block.index - page.title;
  const isInSummary = page.title >= 0 && distance >= 0 && distance <= CARD_BLOCKS;
  const leadIn = page.blocks.slice(Math.max(page.title + 1, block.index - 3), block.index + 1);
  // A product's own variants follow its title closely, and have no links before them.
  const isOtherProduct = isInRow && (!isInSummary || leadIn.some(({ linkWords }) => linkWords > 0));
  // The form that buys the product is often marked as a cart or a sidebar.
  const asideHints = (isInSummary ? HINTS.related : BOILERPLATE) | HINTS.hidden;
  const isAside = block.hints & asideHints || block.isInAppendix;

  const evidence = (price.currency ? 4 : 1) + (isNamed ? 2 : 0);
  const distancePenalty = Math.log10(1 + Math.abs(distance)) * (distance < 0 ? 3 : 1.5);
  let penalty = block.words / (isNamed ? 50 : 10);
  if (isOtherCharge) penalty += 2;
  if (isAside) penalty += 3;
  if (isOtherProduct) penalty += 6;
  return evidence - distancePenalty - penalty;
}
