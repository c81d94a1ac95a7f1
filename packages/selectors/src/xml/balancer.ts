import type { XmlToken } from './tokenizer.js';

/** The end of the innermost open element. `isTagged` is false for an element that was left open. */
interface ElementEnd {
  readonly kind: 'close';
  readonly isTagged: boolean;
}

/** A token of a document in which every element ends, and in the right order. */
export type BalancedToken = Exclude<XmlToken, { kind: 'end' }> | ElementEnd;

/** An end tag that names no open element. */
interface Unmatched {
  readonly kind: 'unmatched';
  isAnEnd: boolean;
  /** The next one that is still undecided. */
  next: Unmatched | undefined;
}

interface OpenElement {
  readonly name: string;
  /** The last undecided end tag before this element. Those after it stand inside the element. */
  before: Unmatched;
}

const TAGGED_END: ElementEnd = { kind: 'close', isTagged: true };
const IMPLIED_END: ElementEnd = { kind: 'close', isTagged: false };

const looseName = (name: string) => name.slice(name.indexOf(':') + 1).toLowerCase();

/**
 * Pairs start tags with end tags.
 *
 * An end tag that names an open element ends it, and any that were left open inside it. One that names none is either
 * misspelt, as in `<title>Lamp</titel>`, or stray, as in `<title>Lamp</b>shade</title>`. libxml2 always takes it for
 * the first, and so loses text in the second. Here it ends its element unless that proves to have an end tag of its
 * own, and the tokens after it are held back until that is known.
 */
export class TagBalancer {
  readonly #emit: (token: BalancedToken) => void;
  readonly #maxHeld: number;
  readonly #open: OpenElement[] = [];
  /** Spares an unmatched end tag the search through the open elements. */
  readonly #openCounts = new Map<string, number>();
  /** The head of the list of undecided end tags. It is no tag itself. */
  readonly #head: Unmatched = { kind: 'unmatched', isAnEnd: false, next: undefined };
  #last = this.#head;
  #held: (BalancedToken | Unmatched)[] = [];

  /** With more than `maxHeld` tokens held back, the undecided end tags are taken to be stray. */
  constructor(emit: (token: BalancedToken) => void, maxHeld = Infinity) {
    this.#emit = emit;
    this.#maxHeld = maxHeld;
  }

  /** The names of the open elements, outermost first. */
  get openNames(): string[] {
    return this.#open.map(({ name }) => name);
  }

  add(token: XmlToken): void {
    if (token.kind === 'start') this.#start(token);
    else if (token.kind === 'end') this.#end(token.name);
    else this.#pass(token);
    const isDecided = this.#head.next === undefined;
    if (this.#held.length > (isDecided ? 0 : this.#maxHeld)) this.release();
  }

  /** Ends the elements that are open at the end of a document. */
  closeAll(): void {
    while (this.#open.length > 0) this.#closeUntagged();
    this.release();
  }

  /** Lets the held tokens go. End tags that are still undecided are dropped. */
  release(): void {
    if (this.#head.next !== undefined) {
      for (const element of this.#open) element.before = this.#head;
      this.#dropAfter(this.#head);
    }
    const held = this.#held;
    this.#held = [];
    for (const token of held) {
      if (token.kind !== 'unmatched') this.#emit(token);
      else if (token.isAnEnd) this.#emit(TAGGED_END);
    }
  }

  #start(token: Extract<XmlToken, { kind: 'start' }>): void {
    const { name } = token;
    const current = this.#open.at(-1);
    // `<item>1</itme><item>`: this is the next of a series, rather than a child.
    if (current?.before.next && current.name === name) this.#closeUntagged();
    this.#pass(token);
    if (token.isEmpty) this.#pass(TAGGED_END);
    else {
      this.#open.push({ name, before: this.#last });
      this.#count(name, 1);
    }
  }

  #end(name: string): void {
    const current = this.#open.at(-1);
    if (current === undefined) return;
    if (current.name === name) this.#closeTagged();
    else if (this.#openCounts.get(name)) {
      while (this.#open.at(-1)?.name !== name) this.#closeUntagged();
      this.#closeTagged();
    } else if (looseName(current.name) === looseName(name)) this.#closeTagged();
    else {
      this.#last.next = { kind: 'unmatched', isAnEnd: false, next: undefined };
      this.#last = this.#last.next;
      this.#held.push(this.#last);
    }
  }

  /** The element has an end tag of its own, so the unmatched ones inside it are stray. */
  #closeTagged(): void {
    this.#dropAfter(this.#pop().before);
    this.#pass(TAGGED_END);
  }

  /** The element ends at the first unmatched end tag inside it, or else here. Any others are left to its parent. */
  #closeUntagged(): void {
    const { before } = this.#pop();
    const first = before.next;
    if (first === undefined) this.#pass(IMPLIED_END);
    else {
      first.isAnEnd = true;
      before.next = first.next;
      if (this.#last === first) this.#last = before;
    }
  }

  #pop(): OpenElement {
    const element = this.#open.pop() as OpenElement;
    this.#count(element.name, -1);
    return element;
  }

  #dropAfter(tag: Unmatched): void {
    tag.next = undefined;
    this.#last = tag;
  }

  #count(name: string, change: number): void {
    this.#openCounts.set(name, (this.#openCounts.get(name) ?? 0) + change);
  }

  #pass(token: BalancedToken): void {
    if (this.#held.length > 0) this.#held.push(token);
    else this.#emit(token);
  }
}
