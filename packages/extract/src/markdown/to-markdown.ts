import { type NodeId, ownCopy, type Tree } from '@dragline/selectors/internal';
import {
  attributeOf,
  BLOCKS,
  collapseWhitespace,
  HEADINGS,
  isPermalink,
  NON_TEXT,
  tagOf,
  type Visitor,
  walk,
  wordSet,
} from '../nodes.js';
import { type Page, type PageOptions, type Scope, scopesOf } from '../page.js';
import type { IsOmitted } from '../plain-text.js';
import { BlockWriter, type List } from './blocks.js';
import { codeBlock } from './code-block.js';
import { InlineWriter, type Style } from './inline.js';
import { dataGrid, pipeTable } from './table.js';

const [EM, STRONG, DEL]: Style[] = [{ tag: 'em' }, { tag: 'strong' }, { tag: 'del' }];
const STYLES = new Map(
  Object.entries({ em: EM, i: EM, strong: STRONG, b: STRONG, dt: STRONG, del: DEL, s: DEL, strike: DEL }),
);
const CODE = wordSet('code kbd samp tt');
const LISTS = wordSet('ul ol menu');

/** URLs that run code or hold a whole file. */
const UNLINKED_SCHEME = /^(?:javascript|vbscript|data):/i;
/** CommonMark's list numbers have at most nine digits. */
const MAX_LIST_START = 99_999_999;

/**
 * A page, or a part of one, as CommonMark with GitHub's tables. Text that looks like markup is escaped.
 *
 * @example
 * ```ts
 * const page = new Selector('<p id="about">A <b>warm</b> light. <a href="/care">Care</a></p>');
 * const markdown = toMarkdown(page.css('#about'), { baseUrl: 'https://shop.example/' });
 * markdown; // => 'A **warm** light. [Care](https://shop.example/care)'
 * ```
 */
export function toMarkdown(page: Page, options?: PageOptions): string {
  return writeMarkdown(scopesOf(page, options));
}

/** Writes the scopes as one document, without the nodes that `isOmitted` names. */
export function writeMarkdown(scopes: Scope[], isOmitted?: IsOmitted): string {
  const blocks = new BlockWriter();
  for (const scope of scopes) new Converter(scope, blocks, isOmitted).convert(scope.node);
  return ownCopy(blocks.toString());
}

/** Turns the elements of a walk into calls on the two writers. */
class Converter implements Visitor {
  readonly #scope: Scope;
  readonly #tree: Tree;
  readonly #blocks: BlockWriter;
  readonly #isOmitted: IsOmitted | undefined;
  readonly #inline = new InlineWriter();
  /** What to do on leaving the open elements, innermost last. */
  readonly #leaveActions: { element: NodeId; end: () => void }[] = [];
  readonly #lists: { list: List; hasOpenItem: boolean }[] = [];
  /** Set inside a heading or a cell, which must stay on one line whatever blocks it holds. */
  #singleLine: 'heading' | 'cell' | undefined;
  #openCodes = 0;

  constructor(scope: Scope, blocks: BlockWriter, isOmitted: IsOmitted | undefined) {
    this.#scope = scope;
    this.#tree = scope.tree;
    this.#blocks = blocks;
    this.#isOmitted = isOmitted;
  }

  convert(root: NodeId): void {
    walk(this.#tree, root, this);
    this.#endParagraph();
  }

  enter(element: NodeId, tag: string): boolean {
    if (BLOCKS.has(tag)) this.#endParagraph();
    if (NON_TEXT.has(tag) || this.#isOmitted?.(element)) return false;
    if (tag === 'a' && isPermalink(this.#tree, element)) return false;
    if (BLOCKS.has(tag) && !this.#singleLine) {
      const hasContentLeft = this.#enterBlock(element, tag);
      if (!hasContentLeft) return false;
    }

    const style = tag === 'a' ? this.#linkOf(element) : STYLES.get(tag);
    if (style && this.#inline.openStyle(style)) {
      this.#onLeave(element, () => this.#inline.closeStyle());
    } else if (tag === 'br') {
      this.#inline.addBreak();
    } else if (tag === 'img') {
      this.#addImage(element);
    } else if (CODE.has(tag)) {
      this.#openCodes++;
      this.#onLeave(element, () => this.#openCodes--);
    }
    return true;
  }

  leave(element: NodeId, tag: string): void {
    if (BLOCKS.has(tag)) this.#endParagraph();
    while (this.#leaveActions.at(-1)?.element === element) this.#leaveActions.pop()?.end();
  }

  text(node: NodeId): void {
    if (!this.#isOmitted?.(node)) this.#inline.addText(this.#tree.value(node), this.#openCodes > 0 ? 'code' : 'text');
  }

  /** Returns whether the element's content is still to be written. */
  #enterBlock(element: NodeId, tag: string): boolean {
    if (tag === 'table') return !this.#writeTable(element);
    if (tag === 'pre') {
      this.#write(codeBlock(this.#tree, element));
      return false;
    }
    // After a bullet, three hyphens would make the whole line a rule.
    if (tag === 'hr') this.#write(this.#blocks.isNested ? '___' : '---');
    else if (HEADINGS.has(tag)) this.#enterHeading(element, Number(tag[1]));
    else if (LISTS.has(tag)) this.#enterList(element, tag === 'ol');
    else if (tag === 'li') this.#enterItem(element);
    else if (tag === 'blockquote' && this.#blocks.open()) this.#onLeave(element, () => this.#blocks.close());
    return true;
  }

  #enterHeading(element: NodeId, level: number): void {
    this.#singleLine = 'heading';
    this.#onLeave(element, () => {
      this.#singleLine = undefined;
      // A heading's last `#` signs would be taken for its closing ones.
      const text = this.#inline.take('heading').replace(/(?<=^| )#+$/, '\\$&');
      if (text !== '') this.#write(`${'#'.repeat(level)} ${text}`);
    });
  }

  #enterList(element: NodeId, isOrdered: boolean): void {
    const start = Number.parseInt(attributeOf(this.#tree, element, 'start') ?? '', 10);
    const nextNumber = start >= 0 && start <= MAX_LIST_START ? start : 1;
    this.#lists.push({ list: { isOrdered, nextNumber }, hasOpenItem: false });
    this.#onLeave(element, () => {
      if (this.#lists.pop()?.hasOpenItem) this.#blocks.close();
    });
  }

  /** An item stays open until the next one, as pages often put an inner list after its item and not inside it. */
  #enterItem(element: NodeId): void {
    const open = this.#lists.at(-1);
    const isChildOfList = LISTS.has(tagOf(this.#tree, this.#tree.parent(element))) && element !== this.#scope.node;
    if (open && isChildOfList) {
      if (open.hasOpenItem) this.#blocks.close();
      open.hasOpenItem = this.#blocks.open(open.list);
    } else if (this.#blocks.open(open?.list ?? this.#blocks.looseItems)) {
      this.#onLeave(element, () => this.#blocks.close());
    }
  }

  /** Returns false, and writes nothing, for a table that only lays out the page. */
  #writeTable(table: NodeId): boolean {
    const grid = dataGrid(this.#tree, table);
    if (!grid) return false;
    if (grid.caption !== undefined) this.convert(grid.caption);
    this.#singleLine = 'cell';
    const markdown = pipeTable(grid, (cell) => {
      walk(this.#tree, cell, this);
      return this.#inline.take('cell');
    });
    this.#singleLine = undefined;
    this.#write(markdown);
    return true;
  }

  #endParagraph(): void {
    if (this.#singleLine) this.#inline.addBreak();
    else this.#write(this.#inline.take('paragraph'), 'paragraph');
  }

  #write(block: string, kind: 'paragraph' | 'other' = 'other'): void {
    if (block !== '') this.#blocks.write(block, kind);
  }

  #onLeave(element: NodeId, end: () => void): void {
    this.#leaveActions.push({ element, end });
  }

  #linkOf(element: NodeId): Style | undefined {
    const url = this.#urlOf(element, 'href');
    return url === undefined ? undefined : { tag: 'a', url };
  }

  #addImage(image: NodeId): void {
    // An image that loads lazily has a placeholder as its `src`.
    const url = this.#urlOf(image, 'data-src') ?? this.#urlOf(image, 'src');
    if (url !== undefined) this.#inline.addImage(collapseWhitespace(attributeOf(this.#tree, image, 'alt') ?? ''), url);
  }

  #urlOf(element: NodeId, name: string): string | undefined {
    const written = attributeOf(this.#tree, element, name);
    if (!written) return undefined;
    const url = this.#scope.absolute(written);
    return UNLINKED_SCHEME.test(url) ? undefined : url;
  }
}
