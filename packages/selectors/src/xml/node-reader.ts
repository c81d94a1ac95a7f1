import { type Selector, selectorOfTree } from '../selector.js';
import { type BalancedToken, TagBalancer } from './balancer.js';
import { Entities } from './entities.js';
import { type XmlAttribute, XmlTokenizer } from './tokenizer.js';
import { declaredPrefix, XmlTreeWriter } from './tree-writer.js';

/** Namespace URIs by prefix. The default namespace has the empty prefix. */
type Scope = ReadonlyMap<string, string>;
type StartTag = Extract<BalancedToken, { kind: 'start' }>;

export interface XmlNodeOptions {
  /** Whether an element is wanted, from its name as written and the namespaces that hold there. */
  isWanted(name: string, scope: Scope): boolean;
  warn(message: string): void;
  /** Makes the error for a document that cannot be read any further. */
  fail(message: string): Error;
}

/** A wanted element, with the range of the kept tokens that it holds. */
interface Wanted {
  readonly tag: StartTag;
  readonly scope: Scope;
  readonly start: number;
  end: number;
  /** Whether it had an end tag. */
  hasEndTag: boolean;
}

interface OpenElement {
  readonly scope: Scope;
  wanted: Wanted | undefined;
}

/** Each wanted element is built with all that it holds, so nesting them multiplies the work. */
const MAX_NESTING = 100;
/** An element that holds more wanted ones than this has lost its end tag, and would hold the rest of the file. */
const MAX_INNER_NODES = 50_000;
const MAX_HELD_TOKENS = 10_000;
const NO_SCOPE: Scope = new Map();

/** Reads a document a part at a time, and yields each wanted element as a document of its own. */
export class XmlNodeReader {
  readonly #options: XmlNodeOptions;
  readonly #entities: Entities;
  readonly #balancer = new TagBalancer((token) => this.#add(token), MAX_HELD_TOKENS);
  readonly #open: OpenElement[] = [];
  /** The wanted element that is being read, and those found inside it. */
  #pending: Wanted[] = [];
  /** The tokens of the first of those. */
  #tokens: BalancedToken[] = [];
  #finished: { nodes: Wanted[]; tokens: BalancedToken[] }[] = [];

  constructor(options: XmlNodeOptions) {
    this.#options = options;
    this.#entities = new Entities(0, () => {
      options.warn('The entities of the feed expand too far, so some references stay as written.');
    });
  }

  /** Reads what it can from the front of some text, and returns how much that was. The rest must be passed again. */
  *read(text: string, isLast: boolean): Generator<Selector, number> {
    const tokenizer = new XmlTokenizer(text, isLast);
    for (let token = tokenizer.next(), counted = 0; token; token = tokenizer.next()) {
      this.#entities.allowFor(tokenizer.at - counted);
      counted = tokenizer.at;
      this.#balancer.add(token);
      if (this.#finished.length > 0) yield* this.#takeFinished();
    }
    if (!isLast) return tokenizer.at;

    this.#balancer.release();
    yield* this.#takeFinished();
    const path = this.#balancer.openNames.slice(-5).map((name) => `<${name}>`);
    if (path.length > 0) {
      throw this.#options.fail(`The feed ends inside ${path.join('')}: it is cut short, or is not XML.`);
    }
    return tokenizer.at;
  }

  #add(token: BalancedToken): void {
    if (token.kind === 'entity') this.#entities.declare(token.name, token.value);
    if (token.kind === 'start') this.#enter(token);
    if (this.#pending.length > 0) this.#tokens.push(token);
    if (token.kind === 'close') this.#leave(token.hasEndTag);
  }

  #enter(tag: StartTag): void {
    const scope = this.#scopeOf(tag);
    let wanted: Wanted | undefined;
    if (this.#options.isWanted(tag.name, scope)) {
      if (this.#pending.length > MAX_INNER_NODES) this.#giveUpOnEndTags();
      wanted = { tag, scope, start: this.#tokens.length + 1, end: Infinity, hasEndTag: false };
      this.#pending.push(wanted);
    }
    this.#open.push({ scope, wanted });
  }

  #leave(hasEndTag: boolean): void {
    const wanted = this.#open.pop()?.wanted;
    if (wanted === undefined) return;
    wanted.end = this.#tokens.length;
    wanted.hasEndTag = hasEndTag;
    if (wanted === this.#pending[0]) this.#finishPending();
  }

  #giveUpOnEndTags(): void {
    const { name } = this.#pending[0].tag;
    this.#options.warn(`An element <${name}> holds over ${MAX_INNER_NODES} others, and is taken to lack its end tag.`);
    for (const element of this.#open) element.wanted = undefined;
    this.#finishPending();
  }

  #finishPending(): void {
    this.#finished.push({ nodes: this.#pending, tokens: this.#tokens });
    this.#pending = [];
    this.#tokens = [];
  }

  #scopeOf({ attributes }: StartTag): Scope {
    const outer = this.#open.at(-1)?.scope ?? NO_SCOPE;
    let scope: Map<string, string> | undefined;
    for (const [name, value] of attributes) {
      const prefix = declaredPrefix(name);
      if (prefix === undefined) continue;
      scope ??= new Map(outer);
      scope.set(prefix, this.#entities.expand(value));
    }
    return scope ?? outer;
  }

  *#takeFinished(): Generator<Selector> {
    for (const { nodes, tokens } of this.#finished.splice(0)) {
      if (nodes.length > 1) this.#separate(nodes);
      for (const node of nodes) yield this.#build(node, tokens);
    }
  }

  /** Ends each wanted element that was left open where the next one starts, and checks how deep the rest nest. */
  #separate(nodes: readonly Wanted[]): void {
    // The ends of the wanted elements that enclose the current one.
    const ends: number[] = [];
    for (const [index, node] of nodes.entries()) {
      if (!node.hasEndTag) node.end = Math.min(node.end, (nodes[index + 1]?.start ?? Infinity) - 1);
      while (ends[ends.length - 1] < node.start) ends.pop();
      ends.push(node.end);
      if (ends.length > MAX_NESTING) {
        throw this.#options.fail(`The feed nests <${node.tag.name}> more than ${MAX_NESTING} deep.`);
      }
    }
  }

  /** Builds the document of one element, which also declares the namespaces that the element inherits. */
  #build({ tag, scope, start, end }: Wanted, tokens: readonly BalancedToken[]): Selector {
    const inherited: XmlAttribute[] = [];
    const namespaces: Record<string, string> = Object.create(null);
    for (const [prefix, uri] of scope) {
      const name = prefix ? `xmlns:${prefix}` : 'xmlns';
      if (!tag.attributes.some(([own]) => own === name)) inherited.push([name, uri.replaceAll('&', '&amp;')]);
      if (prefix) namespaces[prefix] = uri;
    }

    const writer = new XmlTreeWriter(this.#entities);
    writer.add({ ...tag, attributes: [...inherited, ...tag.attributes] });
    for (let index = start; index < Math.min(end, tokens.length); index++) writer.add(tokens[index]);
    return selectorOfTree(writer.finish(), namespaces);
  }
}
