import { TEXT, type Tree } from '@dragline/selectors/internal';
import { writeMarkdown } from '../markdown/to-markdown.js';
import { tagOf } from '../nodes.js';
import { type Page, type PageOptions, type Scope, scopesOf } from '../page.js';
import { type IsOmitted, plainText } from '../plain-text.js';
import { chooseBlocks } from './choose.js';
import { FURNITURE, HINTS } from './hints.js';
import { authorOf, publishedOf, titleOf } from './metadata.js';
import { Sums } from './sums.js';
import { type Survey, survey } from './survey.js';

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
 * const { title, markdown } = mainContent(response);
 */
export function mainContent(page: Page, options?: PageOptions): MainContent {
  const parts = scopesOf(page, options).map(contentOf);
  const first = (field: keyof MainContent) => parts.find((part) => part[field])?.[field];
  const joined = (field: 'text' | 'markdown') => parts.flatMap((part) => part[field] || []).join('\n\n');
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
  const page = survey(scope);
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

/** Turns the choice of blocks into one of nodes. Images and rules, which have no text, go with the text around them. */
function omissions({ tree, node: root }: Scope, { blocks, regions, unseen }: Survey, kept: boolean[]): IsOmitted {
  const omitted = new Uint8Array(tree.end(root) - root);
  for (const node of unseen) omitted[node - root] = 1;
  for (const { start, last } of blocks.filter(({ index }) => !kept[index])) {
    for (let node = start; node <= last; node++) {
      if (tree.kind(node) === TEXT || isGraphic(tree, node)) omitted[node - root] = 1;
    }
  }

  const keptCounts = new Sums(kept.map(Number));
  for (const region of regions.filter((one) => keptCounts.in(one) === 0)) {
    const mayHoldImage = region.first === region.end || region.tag === 'figure';
    const isAmidContent = kept[region.first - 1] && kept[region.end];
    const isInsert = region.hints & (FURNITURE | HINTS.promotion | HINTS.hidden);
    const goesWithParent = region.first === region.end && region.parent && keptCounts.in(region.parent) === 0;
    if (isInsert || !(goesWithParent || (mayHoldImage && isAmidContent))) omitted[region.node - root] = 1;
  }

  const start = blocks[kept.indexOf(true)]?.region.node ?? root;
  const end = tree.end(blocks[kept.lastIndexOf(true)]?.region.node ?? root);
  return (node) => omitted[node - root] === 1 || ((node < start || node >= end) && isGraphic(tree, node));
}

function isGraphic(tree: Tree, node: number): boolean {
  const tag = tagOf(tree, node);
  return tag === 'img' || tag === 'hr';
}
