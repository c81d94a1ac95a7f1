import { NO_NODE, type NodeId } from '../../tree/rows.js';
import type { TreeBuilder } from '../../tree/tree-builder.js';
import { Formatting } from './formatting.js';
import { MARKER, OPTIONAL_END, type Tag } from './tags.js';
import { giveUp } from './unsupported.js';

export const NOT_OPEN = -1;

/** Searching the open elements takes time with their number. parse5 keeps an index for deep pages. */
const MAX_DEPTH = 256;

interface OpenElement {
  readonly tag: Tag;
  readonly node: NodeId;
}

/** The standard's stack of open elements, kept in step with a builder. */
export class OpenElements {
  /** The innermost open element. */
  current: Tag;
  readonly formatting: Formatting;
  readonly #builder: TreeBuilder;
  /** Stands for the document, and for an element that has ended while others inside it are still open. */
  readonly #nothing: Tag;
  readonly #tags: Tag[];
  readonly #nodes: NodeId[] = [NO_NODE];

  constructor(builder: TreeBuilder, nothing: Tag, maxRepeats: number) {
    this.#builder = builder;
    this.#nothing = nothing;
    this.current = nothing;
    this.#tags = [nothing];
    this.formatting = new Formatting(builder, this, maxRepeats);
  }

  /** The level of the innermost element. That of `html` is 1. */
  get depth(): number {
    return this.#tags.length - 1;
  }

  tagAt(level: number): Tag {
    return this.#tags[level];
  }

  nodeAt(level: number): NodeId {
    return this.#nodes[level];
  }

  /** The elements from one level up to another, or to the innermost. */
  slice(start: number, end?: number): OpenElement[] {
    return this.#tags.slice(start, end).map((tag, index) => ({ tag, node: this.#nodes[start + index] }));
  }

  push(tag: Tag, isImpliedBody = false): NodeId {
    const node = this.#builder.openElement(tag.name, isImpliedBody);
    this.#enter(tag, node);
    if (tag.flags & MARKER) this.formatting.add(tag, node);
    return node;
  }

  /** Moves an element that was closed into the innermost one, and opens it again. */
  reopen({ tag, node }: OpenElement): void {
    this.#builder.reopenElement(node);
    this.#enter(tag, node);
  }

  pop(): void {
    this.close(this.depth);
  }

  /** Closes the element at a level, with all inside it. Does nothing for {@link NOT_OPEN}. */
  close(level: number): void {
    if (level === NOT_OPEN) return;
    const tags = this.#tags;
    let markers = 0;
    while (tags.length > level || (this.current === this.#nothing && tags.length > 1)) {
      if (this.current.flags & MARKER) {
        markers++;
        if (markers > 1) giveUp('an unclosed object or cell');
        this.formatting.forgetSince(this.current);
      }
      tags.pop();
      this.#nodes.pop();
      this.#builder.closeElement();
      this.current = tags[tags.length - 1];
    }
  }

  /** Takes the element at a level off the stack, and leaves the elements inside it open. */
  remove(level: number): void {
    if (level === this.depth) this.pop();
    else this.#tags[level] = this.#nothing;
  }

  closeOptional(except?: Tag): void {
    while (this.current.flags & OPTIONAL_END && this.current !== except) this.pop();
  }

  /** The level of the innermost element with this tag. The search stops at an element with a flag of `boundary`. */
  find(tag: Tag, boundary: number): number {
    const tags = this.#tags;
    for (let level = tags.length - 1; level > 0; level--) {
      if (tags[level] === tag) return level;
      if (tags[level].flags & boundary) break;
    }
    return NOT_OPEN;
  }

  /** As {@link find}, for any element with one of these flags. */
  findAny(flags: number, boundary: number): number {
    for (let level = this.depth; level > 0; level--) {
      if (this.#tags[level].flags & flags) return level;
      if (this.#tags[level].flags & boundary) break;
    }
    return NOT_OPEN;
  }

  #enter(tag: Tag, node: NodeId): void {
    if (this.#tags.length >= MAX_DEPTH) giveUp('deep nesting');
    this.#tags.push(tag);
    this.#nodes.push(node);
    this.current = tag;
  }
}
