import { Selector } from '@dragline/selectors';
import { type NodeId, ownCopy, type Place } from '@dragline/selectors/internal';
import { checkText } from './errors.js';
import { BLOCKS, NON_TEXT, walk, wordSet } from './nodes.js';
import { scopesOf } from './page.js';

/** Tells whether a node, with all that it holds, is left out. */
export type IsOmitted = (node: NodeId) => boolean;

/** What may stand between two pieces of text, weakest first. Where several meet, the strongest is written. */
const GAPS = ['', ' ', '\t', '\n', '\n\n'];
const [NONE, SPACE, TAB, LINE, PARAGRAPH] = GAPS.keys();

const LINES = wordSet('br li tr dt dd thead tbody tfoot');

function gapAround(tag: string): number {
  if (tag === 'td' || tag === 'th') return TAB;
  if (LINES.has(tag)) return LINE;
  return BLOCKS.has(tag) ? PARAGRAPH : NONE;
}

/** The text of a node as a browser lays it out: blank lines between paragraphs, tabs between cells, `pre` as it is. */
export function plainText({ tree, node: root }: Place, isOmitted?: IsOmitted): string {
  let text = '';
  let gap = NONE;
  let openPres = 0;
  let openCells = 0;

  const write = (piece: string) => {
    text += text === '' ? piece : GAPS[gap] + piece;
    gap = NONE;
  };
  const widenGap = (tag: string) => {
    const wanted = gapAround(tag);
    // The paragraphs of a cell stay on their row.
    gap = Math.max(gap, openCells > 0 && wanted === PARAGRAPH ? SPACE : wanted);
  };
  const countOpen = (tag: string, step: number) => {
    if (tag === 'pre') openPres += step;
    else if (gapAround(tag) === TAB) openCells += step;
  };

  walk(tree, root, {
    enter(element, tag) {
      // Two line breaks in a row separate paragraphs.
      if (tag === 'br' && gap === LINE) gap = PARAGRAPH;
      widenGap(tag);
      if ((NON_TEXT.has(tag) && element !== root) || isOmitted?.(element)) return false;
      countOpen(tag, 1);
      return true;
    },
    leave(_, tag) {
      countOpen(tag, -1);
      widenGap(tag);
    },
    text(node) {
      if (isOmitted?.(node)) return;
      const value = tree.value(node);
      if (openPres > 0) return write(value);
      const words = value.trim();
      const startsWithSpace = words === '' || value[0] !== words[0];
      if (startsWithSpace) gap = Math.max(gap, SPACE);
      if (words === '') return;
      write(words.replace(/\s{2,}|[^\S ]/g, ' '));
      const endsWithSpace = value.at(-1) !== words.at(-1);
      if (endsWithSpace) gap = SPACE;
    },
  });
  return ownCopy(text.trimEnd());
}

/**
 * The text of a piece of HTML, such as a description inside JSON. Tags go, entities are decoded, and paragraphs are
 * set apart by blank lines.
 *
 * @example
 * ```ts
 * htmlToText('<p>Salt &amp; pepper</p>'); // => 'Salt & pepper'
 * ```
 */
export function htmlToText(html: string): string {
  checkText(html, "htmlToText()'s HTML");
  return plainText(scopesOf(new Selector(html, { type: 'html' }))[0]);
}
