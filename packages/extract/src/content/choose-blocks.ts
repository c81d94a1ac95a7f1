import type { AnalyzedBlock, PageAnalysis } from './analyze-page.js';
import { BOILERPLATE, HINTS } from './hints.js';
import type { Region } from './outline.js';
import { PrefixSums } from './prefix-sums.js';
import { DRAFT_SIGNALS, draftOf, MARKUP_SIGNALS, type Signal } from './signals.js';
import { DRAFT_WEIGHTS, FINAL_WEIGHTS } from './weights.js';

/**
 * Returns a function that computes each block's probability of being content, by logistic regression on its signals.
 */
function scorer<Name extends string, Page extends PageAnalysis>(
  signals: Record<Name, Signal<Page>>,
  weights: Record<Name, number>,
) {
  const weighted = (Object.keys(signals) as Name[]).map((name) => ({ signal: signals[name], weight: weights[name] }));
  return (page: Page) =>
    page.blocks.map((block) => {
      let score = 0;
      for (const { signal, weight } of weighted) score += weight * Number(signal(block, page));
      return 1 / (1 + Math.exp(-score));
    });
}

const draftProbabilities = scorer(MARKUP_SIGNALS, DRAFT_WEIGHTS);
const finalProbabilities = scorer({ ...MARKUP_SIGNALS, ...DRAFT_SIGNALS }, FINAL_WEIGHTS);

/**
 * Decides, for each block, whether it is content. A first pass scores each block by its markup, and a second also by
 * the first pass's scores of the other blocks.
 */
export function chooseBlocks(page: PageAnalysis): boolean[] {
  const draft = draftOf(page, draftProbabilities(page));
  const kept = finalProbabilities(draft).map((probability) => probability > 0.5);
  // If nothing looks like content, all but the boilerplate is a better answer than none.
  if (!kept.includes(true)) return page.blocks.map((block) => !(block.hints & BOILERPLATE));

  // The model judges one block at a time. These rules turn its choices into a coherent document.
  dropMarkedBoilerplate(page, kept);
  keepTitle(page, kept);
  fillGaps(page, kept);
  keepDocumentWhole(page, kept);
  keepListsWhole(page, kept);
  keepHeadings(page, kept);
  return kept;
}

/** The hints of elements that may stand in the middle of a text without being part of it. */
const INTERRUPTIONS =
  BOILERPLATE | HINTS.promotion | HINTS.byline | HINTS.controls | HINTS.caption | HINTS.hidden | HINTS.carousel;

const isOrdinaryText = (block: AnalyzedBlock) => !(block.hints & INTERRUPTIONS) && block.buttonWords < block.words;
const keptWords = (page: PageAnalysis, kept: boolean[]) =>
  new PrefixSums(page.blocks.map(({ index, words }) => (kept[index] ? words : 0)));

/** If marked blocks make up more of the content than this, the marks are probably misleading. */
const MAX_MARKED_SHARE = 0.3;

/** Drops blocks that are marked as an advert, a menu or a notice, however well they scored. */
function dropMarkedBoilerplate(page: PageAnalysis, kept: boolean[]): void {
  let marks = HINTS.promotion | HINTS.navigation | HINTS.related | HINTS.overlay | HINTS.footer;
  if (page.declared.kind !== 'discussion') marks |= HINTS.comments;
  const marked = page.blocks.filter(({ index, hints }) => kept[index] && hints & marks);
  const markedWords = marked.reduce((sum, { words }) => sum + words, 0);
  if (markedWords >= keptWords(page, kept).total * MAX_MARKED_SHARE) return;
  for (const { index } of marked) kept[index] = false;
}

function keepTitle({ blocks, title }: PageAnalysis, kept: boolean[]): void {
  if (title >= 0 && !(blocks[title].hints & BOILERPLATE) && blocks[title].linkWords === 0) kept[title] = true;
}

/** A region counts as one continuous text if this share of its words is content. */
const MOSTLY_CONTENT = 0.9;

/** Within a continuous text, also keeps the short, linked or repeated lines that scored low. */
function fillGaps(page: PageAnalysis, kept: boolean[]): void {
  const content = keptWords(page, kept);
  let filledUntil = 0;
  for (const region of page.regions) {
    const isInsideFilled = region.first < filledUntil;
    const isContinuousText = content.in(region) / page.words.in(region) >= MOSTLY_CONTENT;
    if (isInsideFilled || !isContinuousText) continue;
    filledUntil = region.end;
    for (const block of page.blocks.slice(region.first, region.end)) {
      const isBetweenContent =
        content.in({ first: region.first, end: block.index }) > 0 &&
        content.in({ first: block.index, end: region.end }) > 0;
      const isData = block.region.tag === 'pre' || block.region.tag === 'table';
      if (isOrdinaryText(block) && !block.isInAppendix && (isBetweenContent || isData)) kept[block.index] = true;
    }
  }
}

/** Keeps all of an `article` or `section` that opens with the title and is nearly all content, footnotes included. */
function keepDocumentWhole(page: PageAnalysis, kept: boolean[]): void {
  const content = keptWords(page, kept);
  const isDocument = (region: Region) =>
    (region.tag === 'article' || region.tag === 'section') &&
    region.first === page.title &&
    content.in(region) >= Math.max(page.words.in(region), content.total) * MOSTLY_CONTENT;
  const document = page.regions.find(isDocument);
  if (!document) return;
  for (const block of page.blocks.slice(document.first, document.end)) {
    // Both "Recommended settings" and "Recommended posts" look like an appendix. Only the second has links.
    const linksAround = page.linkWords.in({ first: block.index, end: Math.min(block.index + 2, document.end) });
    if (isOrdinaryText(block) && !(block.isInAppendix && linksAround > 0)) kept[block.index] = true;
  }
}

/** Keeps all of a list of one-line items if most of it is kept, since a list with items missing would be wrong. */
function keepListsWhole(page: PageAnalysis, kept: boolean[]): void {
  const content = keptWords(page, kept);
  for (const block of page.blocks) {
    const item = block.region.tag === 'li' ? block.region : block.region.parent;
    const isOneLineItem = item?.tag === 'li' && item.end - item.first === 1;
    const list = isOneLineItem ? item.parent : undefined;
    if (list && isOrdinaryText(block) && content.in(list) > page.words.in(list) / 2) kept[block.index] = true;
  }
}

/** A heading is kept with what directly follows it. */
function keepHeadings({ blocks }: PageAnalysis, kept: boolean[]): void {
  for (const block of blocks.toReversed()) {
    const next = blocks.at(block.index + 1);
    if (!block.isHeading || next === undefined || !kept[next.index]) continue;
    const hasOwnMarks = (block.hints & ~next.hints & INTERRUPTIONS) !== 0;
    if (!block.isInAppendix && !block.isRepeat && !hasOwnMarks && block.linkWords === 0) kept[block.index] = true;
  }
}
