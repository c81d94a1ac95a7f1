import { FURNITURE, HINTS } from './hints.js';
import type { Region } from './outline.js';
import { DRAFT_SIGNALS, draftOf, MARKUP_SIGNALS, type Signal } from './signals.js';
import { Sums } from './sums.js';
import type { Survey, SurveyedBlock } from './survey.js';
import { DRAFT_WEIGHTS, FINAL_WEIGHTS } from './weights.js';

/** Makes a function that gives each block's chance of being content: the logistic of its weighted signals. */
function scorer<Name extends string, Page extends Survey>(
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

const draftChances = scorer(MARKUP_SIGNALS, DRAFT_WEIGHTS);
const finalChances = scorer({ ...MARKUP_SIGNALS, ...DRAFT_SIGNALS }, FINAL_WEIGHTS);

/** For each block, whether it is content. */
export function chooseBlocks(page: Survey): boolean[] {
  const kept = finalChances(draftOf(page, draftChances(page))).map((chance) => chance > 0.5);
  if (!kept.includes(true)) return page.blocks.map((block) => !(block.hints & FURNITURE));

  // The weights judge one block at a time. These rules make a whole document of the result.
  dropInserts(page, kept);
  keepTitle(page, kept);
  fillHoles(page, kept);
  keepDocumentWhole(page, kept);
  keepListsWhole(page, kept);
  keepHeadings(page, kept);
  return kept;
}

/** The hints of what may stand in the middle of a text and be no part of it. */
const INSERTS =
  FURNITURE | HINTS.promotion | HINTS.byline | HINTS.controls | HINTS.caption | HINTS.hidden | HINTS.carousel;

const isPlain = (block: SurveyedBlock) => !(block.hints & INSERTS) && block.buttonWords < block.words;
const keptWords = (page: Survey, kept: boolean[]) =>
  new Sums(page.blocks.map(({ index, words }) => (kept[index] ? words : 0)));

/** A little text that is marked as an advert, a menu or a notice is one, however well it fits in. */
function dropInserts(page: Survey, kept: boolean[]): void {
  const marks =
    HINTS.promotion |
    HINTS.navigation |
    HINTS.related |
    HINTS.overlay |
    HINTS.footer |
    (page.declared.kind === 'discussion' ? 0 : HINTS.comments);
  const marked = page.blocks.filter(({ index, hints }) => kept[index] && hints & marks);
  const markedWords = marked.reduce((sum, { words }) => sum + words, 0);
  if (markedWords < keptWords(page, kept).total * 0.3) for (const { index } of marked) kept[index] = false;
}

function keepTitle({ blocks, title }: Survey, kept: boolean[]): void {
  if (title >= 0 && !(blocks[title].hints & FURNITURE) && blocks[title].linkWords === 0) kept[title] = true;
}

/** A region that is nearly all content is a text, and its short, linked or repeated lines are parts of it. */
const WHOLE_SHARE = 0.9;

function fillHoles(page: Survey, kept: boolean[]): void {
  const content = keptWords(page, kept);
  let filledUntil = 0;
  for (const region of page.regions) {
    if (region.first < filledUntil || !(content.in(region) / page.words.in(region) >= WHOLE_SHARE)) continue;
    filledUntil = region.end;
    for (const block of page.blocks.slice(region.first, region.end)) {
      const isBetweenContent =
        content.in({ first: region.first, end: block.index }) > 0 &&
        content.in({ first: block.index, end: region.end }) > 0;
      const isData = block.region.tag === 'pre' || block.region.tag === 'table';
      if (isPlain(block) && !block.isInAppendix && (isBetweenContent || isData)) kept[block.index] = true;
    }
  }
}

/** An `article` or `section` that opens with the title and is nearly all content is content to its last footnote. */
function keepDocumentWhole(page: Survey, kept: boolean[]): void {
  const content = keptWords(page, kept);
  const isDocument = (region: Region) =>
    (region.tag === 'article' || region.tag === 'section') &&
    region.first === page.title &&
    content.in(region) >= Math.max(page.words.in(region), content.total) * WHOLE_SHARE;
  const document = page.regions.find(isDocument);
  if (!document) return;
  for (const block of page.blocks.slice(document.first, document.end)) {
    // "Recommended settings" is a part of the document, and "Recommended posts" is told from it by its links.
    const linksAround = page.linkWords.in({ first: block.index, end: Math.min(block.index + 2, document.end) });
    if (isPlain(block) && !(block.isInAppendix && linksAround > 0)) kept[block.index] = true;
  }
}

/** A list of single lines with some items missing would be a wrong list. */
function keepListsWhole(page: Survey, kept: boolean[]): void {
  const content = keptWords(page, kept);
  for (const block of page.blocks) {
    const item = block.region.tag === 'li' ? block.region : block.region.parent;
    const list = item?.tag === 'li' && item.end - item.first === 1 ? item.parent : undefined;
    if (list && isPlain(block) && content.in(list) > page.words.in(list) / 2) kept[block.index] = true;
  }
}

/** A heading is kept with what directly follows it. */
function keepHeadings({ blocks }: Survey, kept: boolean[]): void {
  for (const block of blocks.toReversed()) {
    const next = blocks.at(block.index + 1);
    const headsContent = block.isHeading && next && kept[next.index] && !block.isInAppendix && !block.isRepeat;
    if (headsContent && (block.hints & ~next.hints & INSERTS) === 0 && block.linkWords === 0) kept[block.index] = true;
  }
}
