import type { XmlToken } from './tokenizer.js';

/** The end of the innermost open element. `hasEndTag` is false for an element that was left open. */
interface ElementEnd {
  readonly kind: 'close';
  readonly hasEndTag: boolean;
}

/** A token of a document in which every element ends, and in the right order. */
export type BalancedToken = Exclude<XmlToken, { kind: 'end' }> | ElementEnd;

/** An end tag that names no open element. */
interface Unmatched {
  readonly kind: 'unmatched';
  /** Set once it proves to be a misspelt end tag. Otherwise it is stray, and is dropped. */
  endsElement: boolean;
  /** The next one that is still undecided. */
  next: Unmatched | undefined;
}

interface OpenElement {
  readonly name: string;
  /** The last undecided end tag before this element. Those after it stand inside the element. */
  before: Unmatched;
}

const EXPLICIT_END: ElementEnd = { kind: 'close', hasEndTag: true };
const IMPLIED_END: ElementEnd = { kind: 'close', hasEndTag: false };

/** A name without its prefix and case, in which a sloppy end tag may differ from its start tag. */
const looseName = (name: string) => name.slice(name.indexOf(':') + 1).toLowerCase();

/**
 * Pairs start tags with end tags.
 *
 * An end tag that names an open element ends it, and any that were left open inside it. One that names none is either
 * misspelt, as in `<title>Lamp</titel>`, or stray, as in `<title>Lamp</b>shade</title>`. libxml2 always takes it for
 * misspelt, and so loses text after a stray one. Here it ends its element only if the element turns out to have no end
 * tag of its own. Until that is known, the tag is undecided, and the tokens after it are held back.
 */
export class TagBalancer {
  readonly #emit: (token: BalancedToken) => void;
  readonly #maxHeld: number;
  readonly #open: OpenElement[] = [];
  /** How many open elements have each name, so that an unmatched end tag needs no search through them. */
  readonly #openCounts = new Map<string, number>();
  /** A sentinel at the head of the linked list of undecided end tags. */
  readonly #head: Unmatched = { kind: 'unmatched', endsElement: false, next: undefined };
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
    else this.#emitOrHold(token);
    const isDecided = this.#head.next === undefined;
    if (this.#held.length > (isDecided ? 0 : this.#maxHeld)) this.release();
  }

  /** Ends the elements that are open at the end of a document. */
  closeAll(): void {
    while (this.#open.length > 0) this.#closeWithoutEndTag();
    this.release();
  }

  /** Emits the held tokens. End tags that are still undecided are dropped. */
  release(): void {
    if (this.#head.next !== undefined) {
      for (const element of this.#open) element.before = this.#head;
      this.#dropAfter(this.#head);
    }
    const held = this.#held;
    this.#held = [];
    for (const token of held) {
      if (token.kind !== 'unmatched') this.#emit(token);
      else if (token.endsElement) this.#emit(EXPLICIT_END);
    }
  }

  #start(token: Extract<XmlToken, { kind: 'start' }>): void {
    const { name } = token;
    const current = this.#open.at(-1);
    // In `<item>1</itme><item>`, the second item is a sibling of the first, and not its child.
    const isNextOfSeries = current?.name === name && current.before.next !== undefined;
    if (isNextOfSeries) this.#closeWithoutEndTag();
    this.#emitOrHold(token);
    if (token.isEmpty) this.#emitOrHold(EXPLICIT_END);
    else {
      this.#open.push({ name, before: this.#last });
      this.#count(name, 1);
    }
  }

  #end(name: string): void {
    const current = this.#open.at(-1);
    if (current === undefined) return;
    if (current.name === name) {
      this.#closeByEndTag();
    } else if (this.#openCounts.get(name)) {
      while (this.#open.at(-1)?.name !== name) this.#closeWithoutEndTag();
      this.#closeByEndTag();
    } else if (looseName(current.name) === looseName(name)) {
      this.#closeByEndTag();
    } else {
      this.#last.next = { kind: 'unmatched', endsElement: false, next: undefined };
      this.#last = this.#last.next;
      this.#held.push(this.#last);
    }
  }

  /** The element has an end tag of its own, so the unmatched ones inside it are stray. */
  #closeByEndTag(): void {
    this.#dropAfter(this.#pop().before);
    this.#emitOrHold(EXPLICIT_END);
  }

  /** The element ends at the first unmatched end tag inside it, or else here. Any others are left to its parent. */
  #closeWithoutEndTag(): void {
    const { before } = this.#pop();
    const first = before.next;
    if (first === undefined) this.#emitOrHold(IMPLIED_END);
    else {
      first.endsElement = true;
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

  #emitOrHold(token: BalancedToken): void {
    if (this.#held.length > 0) this.#held.push(token);
    else this.#emit(token);
  }
}
