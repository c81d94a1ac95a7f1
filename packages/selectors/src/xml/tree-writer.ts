import { NO_NAME, XML_NAMESPACE } from '../tree/names.js';
import { ATTRIBUTE, COMMENT, INSTRUCTION, NAMESPACE, TEXT } from '../tree/rows.js';
import type { Tree } from '../tree/tree.js';
import { TreeBuilder } from '../tree/tree-builder.js';
import type { BalancedToken } from './balancer.js';
import type { Entities } from './entities.js';
import type { XmlAttribute } from './tokenizer.js';

const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';
const NO_ATTRIBUTES: ReadonlyMap<string, string> = new Map();

/** What an element's declarations hide: each prefix, with its meaning outside the element. */
type Shadowed = [prefix: string, namespace: string | undefined][];

const withLineFeeds = (text: string) => (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);

/** The prefix of a qualified name, which is empty if it has none. */
export const prefixOf = (name: string) => name.slice(0, Math.max(0, name.indexOf(':')));

/** The prefix that an attribute declares, which is empty for the default namespace. */
export function declaredPrefix(attribute: string): string | undefined {
  return attribute === 'xmlns' || attribute.startsWith('xmlns:') ? attribute.slice('xmlns:'.length) : undefined;
}

/** Makes a tree of balanced tokens. Builders share their scratch space, so one must finish before the next begins. */
export class XmlTreeWriter {
  readonly #builder = new TreeBuilder('xml');
  readonly #entities: Entities;
  readonly #open: Shadowed[] = [];
  readonly #namespaces = new Map<string, string | undefined>([['xml', XML_NAMESPACE]]);

  constructor(entities: Entities) {
    this.#entities = entities;
  }

  add(token: BalancedToken): void {
    const builder = this.#builder;
    switch (token.kind) {
      case 'start':
        this.#openElement(token.name, this.#readAttributes(token.attributes));
        break;
      case 'close':
        for (const [prefix, namespace] of this.#open.pop() ?? []) this.#namespaces.set(prefix, namespace);
        builder.closeElement();
        break;
      case 'text':
        if (this.#open.length > 0) builder.addString(TEXT, NO_NAME, this.#entities.expand(withLineFeeds(token.value)));
        break;
      case 'cdata':
        if (this.#open.length > 0) builder.addString(TEXT, NO_NAME, withLineFeeds(token.value));
        break;
      case 'comment':
        builder.addString(COMMENT, NO_NAME, withLineFeeds(token.value));
        break;
      case 'instruction':
        builder.addString(INSTRUCTION, builder.names.intern(token.name), withLineFeeds(token.value));
        break;
      case 'entity':
        this.#entities.declare(token.name, token.value);
    }
  }

  finish(): Tree {
    return this.#builder.finish();
  }

  #readAttributes(written: readonly XmlAttribute[]): ReadonlyMap<string, string> {
    if (written.length === 0) return NO_ATTRIBUTES;
    const attributes = new Map<string, string>();
    for (const [name, value] of written) {
      if (!attributes.has(name)) attributes.set(name, this.#entities.expand(value.replace(/\r\n|[\t\n\r]/g, ' ')));
    }
    return attributes;
  }

  #openElement(name: string, attributes: ReadonlyMap<string, string>): void {
    const builder = this.#builder;
    const shadowed: Shadowed = [];
    for (const [key, value] of attributes) {
      const prefix = declaredPrefix(key);
      if (prefix === undefined) continue;
      shadowed.push([prefix, this.#namespaces.get(prefix)]);
      this.#namespaces.set(prefix, value);
    }
    this.#open.push(shadowed);

    builder.openElement(builder.names.intern(name, this.#namespaces.get(prefixOf(name))));
    for (const [key, value] of attributes) {
      if (declaredPrefix(key) === undefined) {
        const namespace = key.includes(':') ? this.#namespaces.get(prefixOf(key)) : '';
        builder.addString(ATTRIBUTE, builder.names.intern(key, namespace), value);
      } else {
        builder.addString(NAMESPACE, builder.names.intern(key, XMLNS_NAMESPACE), value);
      }
    }
  }
}
