import type { NodeId, Tree } from '@dragline/selectors/internal';
import { attributeOf, comparable, HEADINGS } from '../nodes.js';
import type { Scope } from '../page.js';
import { type DeclaredMetadata, readDeclaredMetadata } from './declared.js';
import { BOILERPLATE, HINTS } from './hints.js';
import { type Block, outlineOf, type Region } from './outline.js';
import { PrefixSums } from './prefix-sums.js';

/** What a block inherits from the regions around it. */
interface Surroundings {
  readonly hints: number;
  readonly isInList: boolean;
  readonly isInQuote: boolean;
  /** The smallest region around it that has enough other words to judge by, and a larger one. */
  readonly near: Region;
  readonly far: Region;
  /** The tags and classes of its region and that region's parent. Blocks from one part of a template share it. */
  readonly style: string;
}

export interface AnalyzedBlock extends Block {
  readonly around: Surroundings;
  readonly hints: number;
  readonly isHeading: boolean;
  /** The same text came earlier, outside the page's boilerplate. */
  readonly isRepeat: boolean;
  /** It is in a section with a heading such as "Related posts". */
  readonly isInAppendix: boolean;
}

/** All that the signals ask about a page and its blocks. */
export interface PageAnalysis {
  readonly declared: DeclaredMetadata;
  readonly blocks: AnalyzedBlock[];
  readonly regions: Region[];
  readonly hiddenInline: ReadonlySet<NodeId>;
  readonly words: PrefixSums;
  readonly linkWords: PrefixSums;
  readonly proseWords: PrefixSums;
  /** The index of the block that is the page's title, or -1. */
  readonly title: number;
  readonly hasMain: boolean;
  /** From 0 for a page with no prose outside its boilerplate, such as a listing, towards 1 for a long article. */
  readonly proseLevel: number;
}

/** A block with this many words outside links is prose. */
const PROSE_WORDS = 15;
/** A page with this many words of prose has a `proseLevel` of one half. */
const SOME_PROSE = 400;
const NEAR_WORDS = 40;
const FAR_WORDS = 200;

/** Headings of what follows the content, or stands beside it. */
const APPENDIX_HEADING = new RegExp(
  `^(?:\\d+ )?(?:${[
    'related|recent|popular|latest|similar|recommended|trending|you (?:may|might)|(?:customers|people) (?:also|who)',
    'more (?:from|like|articles|stories|posts)|read (?:next|more)|(?:keep|continue) reading',
    'leave a|(?:comments?|responses|(?:customer )?reviews|categories|tags|share)$|about the author',
    'share (?:this|on)|subscribe|sign up|newsletter|follow us|(?:table of )?contents$|on this page|in this article',
  ].join('|')})`,
  'i',
);
const MAX_APPENDIX_HEADING_WORDS = 6;

const proseOf = ({ words, linkWords }: Block) => (words - linkWords >= PROSE_WORDS ? words - linkWords : 0);

/** Splits a page into blocks, and measures what the search for its content or its product needs. */
export function analyzePage(scope: Scope): PageAnalysis {
  const declared = readDeclaredMetadata(scope);
  const { blocks, regions, hiddenInline } = outlineOf(scope);
  const words = new PrefixSums(blocks.map((block) => block.words));
  const proseWords = new PrefixSums(blocks.map(proseOf));
  const title = findTitle(blocks, declared.titles);
  const surroundings = surroundingsOf(scope.tree, regions, { words, proseWords, title });
  const analyzed = analyzeBlocks(blocks, surroundings, title);
  const ownProse = analyzed.reduce((sum, block) => sum + (block.hints & BOILERPLATE ? 0 : proseOf(block)), 0);

  return {
    declared,
    blocks: analyzed,
    regions,
    hiddenInline,
    words,
    linkWords: new PrefixSums(blocks.map((block) => block.linkWords)),
    proseWords,
    title,
    hasMain: regions.some((region) => region.hints & HINTS.main && region.end > region.first),
    proseLevel: ownProse / (ownProse + SOME_PROSE),
  };
}

/** The `h1` that a declared title repeats, or else the first `h1`, or else any heading that one repeats. */
function findTitle(blocks: Block[], titles: string[]): number {
  const declared = titles.map(comparable);
  const isDeclared = (block: Block) => {
    const text = comparable(block.text);
    return declared.some((title) => text.length > Math.min(title.length / 3, 20) && title.includes(text));
  };
  const headings = blocks.filter(({ region }) => HEADINGS.has(region.tag));
  const h1s = headings.filter(({ region }) => region.tag === 'h1');
  return (h1s.find(isDeclared) ?? h1s[0] ?? headings.find(isDeclared))?.index ?? -1;
}

type Measures = Pick<PageAnalysis, 'words' | 'proseWords' | 'title'>;

function surroundingsOf(tree: Tree, regions: Region[], page: Measures): Map<Region | undefined, Surroundings> {
  const styleOf = (region?: Region) =>
    region && `${region.tag}.${attributeOf(tree, region.node, 'class')?.slice(0, 20)}`;
  const all = new Map<Region | undefined, Surroundings>();
  for (const region of regions) {
    if (region.first === region.end) continue;
    const outer = all.get(region.parent);
    const otherWords = page.words.in({ first: region.first + 1, end: region.end });
    all.set(region, {
      hints: (outer?.hints ?? 0) | credibleHints(region, page),
      isInList: region.tag === 'li' || region.tag === 'dl' || outer?.isInList === true,
      isInQuote: region.tag === 'blockquote' || outer?.isInQuote === true,
      near: outer && otherWords < NEAR_WORDS ? outer.near : region,
      far: outer && otherWords < FAR_WORDS ? outer.far : region,
      style: `${styleOf(region.parent)} > ${styleOf(region)}`,
    });
  }
  return all;
}

/**
 * A region's hints, without the implausible ones. A class such as `sidebar-layout`, on an element that holds most of
 * the page's prose, says nothing about the blocks inside.
 */
function credibleHints(region: Region, { proseWords, title }: Measures): number {
  const share = proseWords.in(region) / proseWords.total;
  const holdsTitle = region.first <= title && title < region.end;
  const holdsMuchProse = proseWords.total === 0 || share > 0.3;
  if (holdsTitle && holdsMuchProse) return region.hints & (HINTS.main | HINTS.body);
  // Comments, reviews and notices can well be longer than the content.
  const mayBeLong = HINTS.comments | HINTS.reviews | HINTS.overlay | HINTS.footer;
  return share > 0.7 ? region.hints & (HINTS.main | HINTS.body | mayBeLong) : region.hints;
}

function analyzeBlocks(
  blocks: Block[],
  surroundings: Map<Region | undefined, Surroundings>,
  title: number,
): AnalyzedBlock[] {
  const seen = new Set<string>();
  let appendix: { tag: string; end: number } | undefined;
  return blocks.map((block) => {
    const { index, text, words, region } = block;
    const around = surroundings.get(region) as Surroundings;
    const hints = around.hints | block.inlineHints;
    const isHeading = HEADINGS.has(region.tag);

    if (appendix) {
      // It ends with its region, or at a heading of the same or a higher level. Tags from `h1` to `h6` sort that way.
      const hasEnded = index >= appendix.end || (isHeading && region.tag <= appendix.tag);
      if (hasEnded) appendix = undefined;
    }
    if (isHeading && index !== title && words <= MAX_APPENDIX_HEADING_WORDS && APPENDIX_HEADING.test(text)) {
      appendix ??= { tag: region.tag, end: around.near.end };
    }

    const isRepeat = seen.has(text) && index !== title;
    // A table of contents comes before the headings that it lists, and must not make them look like repeats.
    const isContentsEntry = block.linkWords === words && around.isInList;
    if (!(hints & BOILERPLATE) && !isContentsEntry) seen.add(text);
    return Object.assign(block, { around, hints, isHeading, isRepeat, isInAppendix: appendix !== undefined });
  });
}
