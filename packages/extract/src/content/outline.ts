import type { NodeId, Place, Tree } from '@dragline/selectors/internal';
import { dataGrid } from '../markdown/table.js';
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
} from '../nodes.js';
import { HINTS, HintReader } from './hints.js';

/** An element that holds blocks. Those of a region are `blocks.slice(first, end)`. */
export interface Region {
  readonly node: NodeId;
  readonly tag: string;
  readonly parent: Region | undefined;
  readonly hints: number;
  readonly first: number;
  end: number;
}

/** What is kept or left out as one: a paragraph, a heading, a list item, a code block or a table of data. */
export interface Block {
  readonly index: number;
  readonly region: Region;
  /** Its first and last text nodes. */
  readonly start: NodeId;
  last: NodeId;
  text: string;
  words: number;
  linkWords: number;
  buttonWords: number;
  /** The hints of the inline elements that hold all of its words. */
  inlineHints: number;
}

/** A page as the blocks of its text, in order, and the regions that hold them, each before those inside it. */
export interface Outline {
  readonly blocks: Block[];
  readonly regions: Region[];
  /** Inline elements that a reader does not see, such as labels for screen readers. */
  readonly hiddenInline: Set<NodeId>;
}

/** Splits a page into blocks and regions. */
export function outlineOf({ tree, node }: Place): Outline {
  const builder = new OutlineBuilder(tree, node);
  walk(tree, node, builder);
  return builder.finish();
}

const WORD = /[^\s\u0e00-\u0e7f\u3040-\u30ff\u4e00-\u9fff]+|\S\S?/g;

/** In scripts that have no spaces, two characters count as a word. */
function countWords(text: string): number {
  let count = 0;
  while (WORD.test(text)) count++;
  return count;
}

class OutlineBuilder implements Visitor {
  readonly #tree: Tree;
  readonly #hints: HintReader;
  readonly #outline: Outline;
  #region: Region;
  #block: Block | undefined;
  /** The element that is being read as one block, whatever it holds. */
  #singleBlockElement: NodeId | undefined;
  /** A stack with an entry for each open inline element: its hints, and those of the inline elements around it. */
  readonly #inlineHints = [0];
  #openLinks = 0;
  #openButtons = 0;

  constructor(tree: Tree, root: NodeId) {
    this.#tree = tree;
    this.#hints = new HintReader(tree);
    this.#region = { node: root, tag: '', parent: undefined, hints: 0, first: 0, end: 0 };
    this.#outline = { blocks: [], regions: [this.#region], hiddenInline: new Set() };
  }

  enter(element: NodeId, tag: string): boolean {
    const tree = this.#tree;
    const isEmpty = tree.childrenStart(element) === tree.end(element);
    if (NON_TEXT.has(tag) || isEmpty) {
      if (BLOCKS.has(tag) && this.#singleBlockElement === undefined) this.#block = undefined;
      else if (tag === 'br' && this.#block) this.#block.text += ' ';
      return false;
    }
    // The classes of `body` describe the whole page, and those inside code are a highlighter's.
    const hasHints = tag !== 'html' && tag !== 'body' && this.#region.tag !== 'pre';
    const hints = hasHints ? this.#hints.of(element, tag) : 0;

    const isRegion = this.#singleBlockElement === undefined && (BLOCKS.has(tag) || this.#holdsBlocks(element));
    if (isRegion) {
      this.#openRegion(element, tag, hints);
    } else if (this.#isHiddenInline(element, tag, hints)) {
      this.#outline.hiddenInline.add(element);
      return false;
    } else {
      this.#inlineHints.push(hints | this.#inlineHints[this.#inlineHints.length - 1]);
    }

    this.#countOpen(element, tag, 1);
    return true;
  }

  leave(element: NodeId, tag: string): void {
    this.#countOpen(element, tag, -1);
    // The root region belongs to no element, and stays open until the end.
    if (element !== this.#region.node || !this.#region.parent) {
      this.#inlineHints.pop();
      if (this.#block && BLOCKS.has(tag)) this.#block.text += ' ';
      return;
    }
    this.#region.end = this.#outline.blocks.length;
    this.#region = this.#region.parent;
    this.#block = undefined;
    this.#singleBlockElement = undefined;
  }

  text(node: NodeId): void {
    const text = this.#tree.value(node);
    const words = countWords(text);
    if (words === 0 && !this.#block) return;
    const block = this.#block ?? this.#startBlock(node);
    block.last = node;
    block.text += text;
    if (words === 0) return;
    block.words += words;
    if (this.#openLinks > 0) block.linkWords += words;
    if (this.#openButtons > 0) block.buttonWords += words;
    block.inlineHints &= this.#inlineHints[this.#inlineHints.length - 1];
  }

  finish(): Outline {
    this.#region.end = this.#outline.blocks.length;
    for (const block of this.#outline.blocks) block.text = collapseWhitespace(block.text);
    return this.#outline;
  }

  #openRegion(element: NodeId, tag: string, hints: number): void {
    const first = this.#outline.blocks.length;
    this.#region = { node: element, tag, parent: this.#region, hints, first, end: first };
    this.#outline.regions.push(this.#region);
    this.#block = undefined;
    const isSingleBlock = tag === 'pre' || HEADINGS.has(tag) || (tag === 'table' && this.#isDataTable(element));
    if (isSingleBlock) this.#singleBlockElement = element;
  }

  #isHiddenInline(element: NodeId, tag: string, hints: number): boolean {
    if (tag === 'a') return isPermalink(this.#tree, element);
    return (hints & HINTS.hidden) !== 0 && !BLOCKS.has(tag);
  }

  #startBlock(start: NodeId): Block {
    const { blocks } = this.#outline;
    this.#block = {
      index: blocks.length,
      region: this.#region,
      start,
      last: start,
      text: '',
      words: 0,
      linkWords: 0,
      buttonWords: 0,
      // All bits are set at first. Each piece of text then clears the hints that it lacks.
      inlineHints: -1,
    };
    blocks.push(this.#block);
    return this.#block;
  }

  #countOpen(element: NodeId, tag: string, step: number): void {
    if (tag === 'button') this.#openButtons += step;
    else if (tag === 'a' && this.#isLink(element)) this.#openLinks += step;
  }

  /** Whether an `a` element counts as a link. A heading's link to itself does not. */
  #isLink(anchor: NodeId): boolean {
    const href = attributeOf(this.#tree, anchor, 'href');
    return href !== undefined && !(href.startsWith('#') && HEADINGS.has(this.#region.tag));
  }

  #holdsBlocks(element: NodeId): boolean {
    return this.#tree.memo(findBlockContainers)[element] === 1;
  }

  #isDataTable(table: NodeId): boolean {
    const grid = dataGrid(this.#tree, table);
    if (grid === undefined) return false;
    const nodeCount = this.#tree.end(table) - table;
    return grid.headerRows > 0 || nodeCount < grid.cost * MAX_NODES_PER_CELL;
  }
}

/** A table with no headers and more than this in its average cell lays out a page. */
const MAX_NODES_PER_CELL = 10;

/** Marks the nodes that have a block element inside, as a link around a card and most custom elements do. */
function findBlockContainers(tree: Tree): Uint8Array {
  const containers = new Uint8Array(tree.size);
  for (let node = tree.size - 1; node > 0; node--) {
    if (containers[node] || BLOCKS.has(tagOf(tree, node))) containers[tree.parent(node)] = 1;
  }
  return containers;
}
