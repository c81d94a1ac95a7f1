// A signal is a number that tells for or against a block being content. `weights.ts` says how much, and which way.
import { HINTS, type Hint } from './hints.js';
import type { Region } from './outline.js';
import { Sums } from './sums.js';
import type { Survey, SurveyedBlock } from './survey.js';

export type Signal<Page> = (block: SurveyedBlock, page: Page) => number | boolean;

const SENTENCE_END = /[.!?:。]["”)]?$/;
const CUT_SHORT = /(?:\.\.\.|…)\]?$|read more\W*$/i;
const PRICE = /[$€£¥₹] ?\d|\d ?[€₽]/;
const SMALL_PRINT =
  /©|cookies|privacy policy|rights reserved|affiliate|newsletter|subscribe|sign (?:up|in)|log ?in|javascript/i;

const has = (hint: Hint) => (block: SurveyedBlock) => (block.hints & HINTS[hint]) !== 0;
const linkShare = (block: SurveyedBlock) => block.linkWords / block.words;

/** What can be told from the markup alone. */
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

  // Its element and its place.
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
} satisfies Record<string, Signal<Survey>>;

/** A page, with a first guess at its content from the markup. */
export interface Draft extends Survey {
  /** For each block, the chance that it is content. */
  readonly chances: number[];
  /** Words, each counted by its block's chance. */
  readonly content: Sums;
  /** The region that best sets the content apart from the rest. */
  readonly core: Region;
  readonly styles: ReadonlyMap<string, StyleSums>;
}

interface StyleSums {
  words: number;
  content: number;
}

/** A word with less chance than this counts against a region being the core. */
const CORE_CHANCE = 0.4;

export function draftOf(page: Survey, chances: number[]): Draft {
  const content = new Sums(page.blocks.map(({ words, index }) => words * chances[index]));
  const gain = (region: Region) => content.in(region) - page.words.in(region) * CORE_CHANCE;
  const filled = page.regions.filter(({ first, end }) => first < end);
  const core = filled.reduce((best, region) => (gain(region) >= gain(best) ? region : best), page.regions[0]);

  const styles = new Map<string, StyleSums>();
  for (const { around, words, index } of page.blocks) {
    const sums = styles.get(around.style) ?? { words: 0, content: 0 };
    sums.words += words;
    sums.content += words * chances[index];
    styles.set(around.style, sums);
  }
  return { ...page, chances, content, core, styles };
}

const isOutsideCore = ({ index }: SurveyedBlock, { core }: Draft) => index < core.first || index >= core.end;
const styleOf = ({ around }: SurveyedBlock, { styles }: Draft) => styles.get(around.style) as StyleSums;
const shareBefore = (index: number, { content }: Draft) => content.before(index) / content.total;

/** The chance of a region's words other than the block's own. */
function chanceIn(region: Region, { words, index }: SurveyedBlock, page: Draft): number {
  return (page.content.in(region) - words * page.chances[index] + 0.5) / (page.words.in(region) - words + 1);
}

/** What the first guess tells: content stands together, and is written in one style. */
export const DRAFT_SIGNALS = {
  outsideCore: (block, page) =>
    isOutsideCore(block, page) ? (page.content.in(page.core) / page.content.total) ** 2 : 0,
  outsideArticle: (block, page) => isOutsideCore(block, page) && page.declared.kind === 'article',
  afterCore: (block, page) => block.index >= page.core.end,
  contentNearby: (block, page) => chanceIn(block.around.near, block, page),
  afterContent: (block, page) => page.chances[block.index - 1] ?? 0,
  beforeContent: (block, page) => page.chances[block.index + 1] ?? 0,
  headsContent: (block, page) => (block.isHeading ? (page.chances[block.index + 1] ?? 0) : 0),
  styleChance: (block, page) => styleOf(block, page).content / styleOf(block, page).words,
  styleShare: (block, page) => Math.sqrt(styleOf(block, page).content / page.content.total),
  lateness: (block, page) => shareBefore(block.index, page),
  atStart: (block, page) => Math.exp(-30 * shareBefore(block.index + 1, page)),
  atEnd: (block, page) => Math.exp(-30 * (1 - shareBefore(block.index, page))),
  muchContent: (_, page) => page.content.total / (page.content.total + 300),
} satisfies Record<string, Signal<Draft>>;
