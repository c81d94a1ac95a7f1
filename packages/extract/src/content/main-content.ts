import { TEXT, type Tree } from '@dragline/selectors/internal';
import { writeMarkdown } from '../markdown/to-markdown.js';
import { tagOf } from '../nodes.js';
import { type Page, type PageOptions, type Scope, scopesOf } from '../page.js';
import { type IsOmitted, plainText } from '../plain-text.js';
import { analyzePage, type PageAnalysis } from './analyze-page.js';
import { chooseBlocks } from './choose-blocks.js';
import { BOILERPLATE, HINTS } from './hints.js';
import { authorOf, publishedOf, titleOf } from './metadata.js';
import { PrefixSums } from './prefix-sums.js';

export interface MainContent {
  title: string | undefined;
  /** Several are joined with commas. */
  author: string | undefined;
  /** In ISO 8601, with a time if the page gives one. */
  published: string | undefined;
  /** The language that the page declares, such as `en-GB`. */
  language: string | undefined;
  text: string;
  markdown: string;
}

/**
 * The content of an article, a manual, a forum thread, a product or a listing, without the menus, footers and notices
 * around it. The page is not changed.
 *
 * @example
 * ```ts
 * parse(response: Response) {
 *   const { title, author, published, markdown } = mainContent(response);
 *   return { url: response.url, title, author, published, markdown };
 * }
 * ```
 */
export function mainContent(page: Page, options?: PageOptions): MainContent {
  const parts = scopesOf(page, options).map(contentOf);
  const first = (field: keyof MainContent) => parts.find((part) => part[field])?.[field];
  const joined = (field: 'text' | 'markdown') =>
    parts
      .map((part) => part[field])
      .filter(Boolean)
      .join('\n\n');
  return {
    title: first('title'),
    author: first('author'),
    published: first('published'),
    language: first('language'),
    text: joined('text'),
    markdown: joined('markdown'),
  };
}

function contentOf(scope: Scope): MainContent {
  const page = analyzePage(scope);
  const isOmitted = omissions(scope, page, chooseBlocks(page));
  return {
    title: titleOf(page),
    author: authorOf(page, scope),
    published: publishedOf(page, scope),
    language: page.declared.language,
    text: plainText(scope, isOmitted),
    markdown: writeMarkdown([scope], isOmitted),
  };
}

/**
 * Converts the choice of blocks into a test for nodes. Images and rules have no text of their own to judge, so they are
 * kept or omitted with the text around them.
 */
function omissions(
  { tree, node: root }: Scope,
  { blocks, regions, hiddenInline }: PageAnalysis,
  kept: boolean[],
): IsOmitted {
  const omitted = new Uint8Array(tree.end(root) - root);
  for (const node of hiddenInline) omitted[node - root] = 1;
  for (const { start, last } of blocks.filter(({ index }) => !kept[index])) {
    for (let node = start; node <= last; node++) {
      if (tree.kind(node) === TEXT || isGraphic(tree, node)) omitted[node - root] = 1;
    }
  }

  const keptCounts = new PrefixSums(kept.map(Number));
  for (const region of regions.filter((one) => keptCounts.in(one) === 0)) {
    const hasNoText = region.first === region.end;
    const isImageAmidContent = (hasNoText || region.tag === 'figure') && kept[region.first - 1] && kept[region.end];
    // If its parent has no content either, the decision about the parent covers it.
    const goesWithParent = hasNoText && region.parent && keptCounts.in(region.parent) === 0;
    const isMarked = region.hints & (BOILERPLATE | HINTS.promotion | HINTS.hidden);
    const mayStay = isImageAmidContent || goesWithParent;
    if (isMarked || !mayStay) omitted[region.node - root] = 1;
  }

  const start = blocks[kept.indexOf(true)]?.region.node ?? root;
  const end = tree.end(blocks[kept.lastIndexOf(true)]?.region.node ?? root);
  const isOutsideContent = (node: number) => node < start || node >= end;
  return (node) => omitted[node - root] === 1 || (isOutsideContent(node) && isGraphic(tree, node));
}

function isGraphic(tree: Tree, node: number): boolean {
  const tag = tagOf(tree, node);
  return tag === 'img' || tag === 'hr';
}
