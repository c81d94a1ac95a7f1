import type { NodeId, Tree } from '@dragline/selectors/internal';
import { attributeOf, BLOCKS, childElements, NON_TEXT, tagOf, walk } from '../nodes.js';
import { fenceFor } from './escape.js';

/** How highlighters name a language in a class. */
const LANGUAGE_CLASS = /(?:^|\s)(?:language-|lang-|highlight-(?:source-)?|brush: ?)([\w+#-]{1,30})/;
const NO_LANGUAGE = /^(?:default|none|text|plaintext)$/;

/** A `pre` element as a fenced block, or `''` if it is blank. */
export function codeBlock(tree: Tree, pre: NodeId): string {
  const code = codeOf(tree, pre);
  if (code === '') return '';
  const fence = fenceFor(code, 3);
  return `${fence}${languageOf(tree, pre)}\n${code}\n${fence}`;
}

function codeOf(tree: Tree, pre: NodeId): string {
  const pieces: string[] = [];
  // Some highlighters make each line an element, with no line break between them.
  const endLine = (tag: string) => {
    if (BLOCKS.has(tag) && pieces.length > 0 && !pieces[pieces.length - 1].endsWith('\n')) pieces.push('\n');
  };
  walk(tree, pre, {
    enter(_, tag) {
      if (tag === 'br') pieces.push('\n');
      endLine(tag);
      return !NON_TEXT.has(tag) && tag !== 'button';
    },
    leave: (_, tag) => endLine(tag),
    text: (node) => pieces.push(tree.value(node)),
  });
  return pieces.join('').replace(/\r\n?/g, '\n').replace(/^\n+/, '').trimEnd();
}

function languageOf(tree: Tree, pre: NodeId): string {
  const inner = childElements(tree, pre).filter((child) => tagOf(tree, child) === 'code');
  const parent = tree.parent(pre);
  for (const node of [...inner, pre, parent, tree.parent(parent)]) {
    if (tagOf(tree, node) === '') continue;
    const named = attributeOf(tree, node, 'data-language') ?? attributeOf(tree, node, 'data-lang');
    const language = named ?? LANGUAGE_CLASS.exec(attributeOf(tree, node, 'class')?.slice(0, 500) ?? '')?.[1];
    if (language && /^[\w+#-]{1,30}$/.test(language)) return NO_LANGUAGE.test(language) ? '' : language;
  }
  return '';
}
