import type { NodeId } from '../../tree/rows.js';
import type { TreeBuilder } from '../../tree/tree-builder.js';
import type { OpenElements } from './open-elements.js';
import { MARKER, SCOPE, SPECIAL, type Tag } from './tags.js';
import { giveUp } from './unsupported.js';

const NOT_ACTIVE = -1;
/** The standard forgets the earliest of four like formatting elements, going by their attributes. */
const MAX_ALIKE = 3;
/** For one end tag, the standard moves at most this many blocks out of the formatting element. */
const MAX_MOVED_BLOCKS = 8;
/** When it moves a block, it repeats only the formatting elements within this many levels of the block. */
const MAX_REPEATED_LEVELS = 3;

/**
 * The standard's list of active formatting elements. Such an element, as `<b>` is, is opened again if other markup
 * closes it before its own end tag.
 */
export class Formatting {
  readonly #builder: TreeBuilder;
  readonly #open: OpenElements;
  // These two lists go together. An entry is a formatting element or a marker.
  readonly #tags: Tag[] = [];
  readonly #nodes: NodeId[] = [];
  #repeatsLeft: number;

  constructor(builder: TreeBuilder, open: OpenElements, maxRepeats: number) {
    this.#builder = builder;
    this.#open = open;
    this.#repeatsLeft = maxRepeats;
  }

  /** Adds a formatting element or a marker that has just been opened. */
  add(tag: Tag, node: NodeId): void {
    let alike = 0;
    for (let index = this.#tags.length - 1; index >= 0 && !(this.#tags[index].flags & MARKER); index--) {
      if (this.#tags[index] === tag) alike++;
    }
    if (alike >= MAX_ALIKE) giveUp('piled-up formatting');
    this.#tags.push(tag);
    this.#nodes.push(node);
  }

  has(tag: Tag): boolean {
    return this.#indexOf(tag) !== NOT_ACTIVE;
  }

  /** Clears the list up to the last marker, as the standard does when a cell or an object closes. */
  forgetSince(marker: Tag): void {
    let removed: Tag | undefined;
    do {
      removed = this.#tags.pop();
      this.#nodes.pop();
    } while (removed !== marker);
  }

  /** Reopens the formatting elements that other markup closed: the standard's "reconstruct" step. */
  resume(): void {
    const nodes = this.#nodes;
    let index = nodes.length;
    while (index > 0 && !this.#builder.isOpen(nodes[index - 1])) index--;
    for (; index < nodes.length; index++) nodes[index] = this.#repeat(this.#tags[index], nodes[index]);
  }

  /** Takes the end tag of a formatting element, by the standard's adoption agency algorithm. */
  end(tag: Tag): void {
    const open = this.#open;
    for (let moved = 0; moved < MAX_MOVED_BLOCKS; moved++) {
      const index = this.#indexOf(tag);
      if (index === NOT_ACTIVE) {
        open.close(open.find(tag, SPECIAL));
        return;
      }

      const node = this.#nodes[index];
      if (this.#builder.isOpen(node)) {
        let level = open.depth;
        let block: number | undefined;
        for (; open.nodeAt(level) !== node; level--) {
          if (open.tagAt(level).flags & SCOPE) return;
          if (open.tagAt(level).flags & SPECIAL) block = level;
        }
        if (block !== undefined) {
          this.#moveBlockOut(level, block);
          continue;
        }
        open.close(level);
      }
      this.#removeAt(index);
      return;
    }
    giveUp('formatting that ends deep inside blocks');
  }

  /** Turns `<b>1<i>2<p>3` into `<b>1<i>2</i></b><i><p><b>3`, given the levels of the `b` and the `p`. */
  #moveBlockOut(level: number, blockLevel: number): void {
    const open = this.#open;
    const [formatting, ...between] = open.slice(level, blockLevel);
    const [block, ...inner] = open.slice(blockLevel);
    open.close(level);

    // The new element's entry goes after that of the innermost repeat, or else in the old one's place.
    let bookmark = formatting.node;
    for (const [at, { tag, node }] of between.entries()) {
      const index = this.#nodes.indexOf(node);
      if (index === NOT_ACTIVE) continue;
      if (between.length - at > MAX_REPEATED_LEVELS) giveUp('formatting that ends deep inside other formatting');
      bookmark = this.#repeat(tag, node);
      this.#nodes[index] = bookmark;
    }

    open.reopen(block);
    const repeat = this.#repeat(formatting.tag, formatting.node);
    this.#builder.adoptSiblings();
    for (const element of inner) open.reopen(element);

    const insertAt = this.#nodes.indexOf(bookmark) + 1;
    this.#tags.splice(insertAt, 0, formatting.tag);
    this.#nodes.splice(insertAt, 0, repeat);
    this.#removeAt(this.#nodes.indexOf(formatting.node));
  }

  /** Opens an element like an earlier one. */
  #repeat(tag: Tag, earlier: NodeId): NodeId {
    const repeat = this.#open.push(tag);
    this.#repeatsLeft -= 1 + this.#builder.copyAttributes(earlier);
    if (this.#repeatsLeft <= 0) giveUp('much repeated formatting');
    return repeat;
  }

  #indexOf(tag: Tag): number {
    for (let index = this.#tags.length - 1; index >= 0 && !(this.#tags[index].flags & MARKER); index--) {
      if (this.#tags[index] === tag) return index;
    }
    return NOT_ACTIVE;
  }

  /** `splice` would allocate its result, for every link on the page. */
  #removeAt(index: number): void {
    for (let at = index + 1; at < this.#tags.length; at++) {
      this.#tags[at - 1] = this.#tags[at];
      this.#nodes[at - 1] = this.#nodes[at];
    }
    this.#tags.pop();
    this.#nodes.pop();
  }
}
