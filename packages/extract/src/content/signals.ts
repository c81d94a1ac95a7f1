// A signal is a feature of a block: a number that is evidence for or against its being content. `weights.ts` has the
// weight of each. After a change here, fit the weights again with `scripts/fit-weights.js`.

import type { AnalyzedBlock, PageAnalysis } from './analyze-page.js';
import { HINTS, type Hint } from './hints.js';
import type { Region } from './outline.js';
import { PrefixSums } from './prefix-sums.js';

export type Signal<Page> = (block: AnalyzedBlock, page: Page) => number | boolean;

const SENTENCE_END = /[.!?:。]["”)]?$/;
const CUT_SHORT = /(?:\.\.\.|…)\]?$|read more\W*$/i;
const PRICE = /[$€£¥₹] ?\d|\d ?[€₽]/;
const SMALL_PRINT =
  /©|cookies|privacy policy|rights reserved|affiliate|newsletter|subscribe|sign (?:up|in)|log ?in|javascript/i;

const has = (hint: Hint) => (block: AnalyzedBlock) => (block.hints & HINTS[hint]) !== 0;
const linkShare = (block: AnalyzedBlock) => block.linkWords / block.words;

/** The signals that need only the markup. */
export const MARKUP_SIGNALS = {
  always: () => 1,

  // The block's text.
  length: (block) => Math.log(Math.min(block.words, 60)) / 2,
  sentence: (block) => SENTENCE_END.test(block.text.slice(-2)),
  teaser: (block) => CUT_SHORT.test(block.text.slice(-14)),
  price: (block) => block.words < 10 && PRICE.test(block.text),
  smallPrint: (block) => block.words < 80 && SMALL_PRINT.test(block.text),
  repeat: (block) => block.isRepeat,
  links: linkShare,
  button: (block) => block.buttonWords / block.words,

  // Its element and its position.
  paragraph: (block) => block.region.tag === 'p',
  heading: (block) => block.isHeading,
  listItem: (block) => block.around.isInList,
  quote: (block) => block.around.isInQuote,
  beforeTitle: (block, page) => block.index < page.title,
  outsideMain: (block, page) => page.hasMain && !(block.hints & HINTS.main),
  appendix: (block) => block.isInAppendix,
  linksNearby: ({ around }, page) => page.linkWords.in(around.near) / page.words.in(around.near),
  proseAround: ({ around }, page) => page.proseWords.in(around.far) / page.words.in(around.far),

  // What the elements around it say that they are.
  body: has('body'),
  navigation: has('navigation'),
  header: has('header'),
  footer: has('footer'),
  sidebar: has('sidebar'),
  related: has('related'),
  comments: has('comments'),
  reviews: has('reviews'),
  promotion: has('promotion'),
  overlay: has('overlay'),
  byline: has('byline'),
  controls: has('controls'),
  caption: has('caption'),
  carousel: has('carousel'),
  hidden: has('hidden'),

  // The kind of page. Links are the content of a listing, and comments that of a forum.
  onArticle: (_, page) => page.declared.kind === 'article',
  onProduct: (_, page) => page.declared.kind === 'product',
  reply: (block, page) => page.declared.kind === 'discussion' && (block.hints & HINTS.comments) !== 0,
  linksAmidProse: (block, page) => linkShare(block) * page.proseLevel,
} satisfies Record<string, Signal<PageAnalysis>>;

/** A page, with a first guess at its content from the markup. */
export interface Draft extends PageAnalysis {
  /** For each block, the probability that it is content. */
  readonly probabilities: number[];
  /** Words, each weighted by its block's probability. */
  readonly content: PrefixSums;
  /** The region that best sets the content apart from the rest. */
  readonly core: Region;
  readonly styles: ReadonlyMap<string, StyleSums>;
}

interface StyleSums {
  words: number;
  content: number;
}

/** A word whose probability is below this counts against its region being the core. */
const CORE_THRESHOLD = 0.4;

/** Adds to a page the first pass's probabilities, and the sums that the second pass's signals need. */
export function draftOf(page: PageAnalysis, probabilities: number[]): Draft {
  const content = new PrefixSums(page.blocks.map(({ words, index }) => words * probabilities[index]));
  const gain = (region: Region) => content.in(region) - page.words.in(region) * CORE_THRESHOLD;
  const filled = page.regions.filter(({ first, end }) => first < end);
  const core = filled.reduce((best, region) => (gain(region) >= gain(best) ? region : best), page.regions[0]);

  const styles = new Map<string, StyleSums>();
  for (const { around, words, index } of page.blocks) {
    const sums = styles.get(around.style) ?? { words: 0, content: 0 };
    sums.words += words;
    sums.content += words * probabilities[index];
    styles.set(around.style, sums);
  }
  return { ...page, probabilities, content, core, styles };
}

const isOutsideCore = ({ index }: AnalyzedBlock, { core }: Draft) => index < core.first || index >= core.end;
const styleOf = ({ around }: AnalyzedBlock, { styles }: Draft) => styles.get(around.style) as StyleSums;
const shareBefore = (index: number, { content }: Draft) => content.before(index) / content.total;

/** The mean probability of a region's words other than the block's own, smoothed towards one half. */
function meanProbabilityIn(region: Region, { words, index }: AnalyzedBlock, page: Draft): number {
  return (page.content.in(region) - words * page.probabilities[index] + 0.5) / (page.words.in(region) - words + 1);
}

/** The signals that use the first pass. Content tends to stand together, and to be marked up in one style. */
export const DRAFT_SIGNALS = {
  outsideCore: (block, page) =>
    isOutsideCore(block, page) ? (page.content.in(page.core) / page.content.total) ** 2 : 0,
  outsideArticle: (block, page) => isOutsideCore(block, page) && page.declared.kind === 'article',
  afterCore: (block, page) => block.index >= page.core.end,
  contentNearby: (block, page) => meanProbabilityIn(block.around.near, block, page),
  afterContent: (block, page) => page.probabilities[block.index - 1] ?? 0,
  beforeContent: (block, page) => page.probabilities[block.index + 1] ?? 0,
  headsContent: (block, page) => (block.isHeading ? (page.probabilities[block.index + 1] ?? 0) : 0),
  styleChance: (block, page) => styleOf(block, page).content / styleOf(block, page).words,
  styleShare: (block, page) => Math.sqrt(styleOf(block, page).content / page.content.total),
  lateness: (block, page) => shareBefore(block.index, page),
  atStart: (block, page) => Math.exp(-30 * shareBefore(block.index + 1, page)),
  atEnd: (block, page) => Math.exp(-30 * (1 - shareBefore(block.index, page))),
  muchContent: (_, page) => page.content.total / (page.content.total + 300),
} satisfies Record<string, Signal<Draft>>;
