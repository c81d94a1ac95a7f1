import { createRequire } from 'node:module';
import type * as xmlbuilder2 from 'xmlbuilder2';
import { checkOption } from '../errors.js';
import { cacheNames } from '../name-cache.js';
import { isRecord, type PlainObject, type PlainValue, refuse, scalarText } from '../plain-value.js';
import { characterReference, type TextEncoding } from '../text-encoding.js';
import { allowedText, xmlName } from './xml-text.js';

/** What XML has beyond elements and text. */
export interface XmlStructureOptions {
  /** A key that begins with this, such as `@`, is an attribute. Beside attributes, the key `#text` is the element's text. */
  attributePrefix?: string | null;
  /** URIs by prefix, which lets a field be called `g:id`. The prefix `''` is the default namespace. */
  namespaces?: Namespaces;
  /** The fields whose text goes in CDATA sections, or `true` for all. */
  cdata?: boolean | readonly string[];
}

export const STRUCTURE_OPTIONS = ['attributePrefix', 'namespaces', 'cdata'];

export type Namespaces = Readonly<Record<string, string>>;

/** Names and values, in the order of their elements. */
export type XmlFields = readonly (readonly [name: string, value: PlainValue])[];

/** What a builder needs to know of its exporter. */
export interface XmlStyle {
  /** `items` is Scrapy's way: a `<value>` for each element of a list, an empty element for `null`, and `True`. */
  readonly dialect: 'items' | 'standard';
  readonly indent: number | null;
  /** It may change when an old file is added to. */
  encoding(): TextEncoding;
  warnOfField(name: string, outcome: string): void;
}

type Element = ReturnType<typeof xmlbuilder2.fragment>;
type Scalar = Exclude<PlainValue, PlainValue[] | PlainObject>;

const TEXT_KEY = '#text';
const BUILT_IN_NAMES = ['xml:lang', 'xml:base'];

/** Builds one element at a time with xmlbuilder2, so that a document can be streamed. */
export class XmlBuilder {
  readonly namespaces: Namespaces;
  // It is loaded only when a builder is made, because that takes a fifth of a second and plain XML does not need it.
  readonly #library: typeof xmlbuilder2 = createRequire(import.meta.url)('xmlbuilder2');
  readonly #attributePrefix: string | null;
  readonly #cdata: boolean | readonly string[];
  readonly #style: XmlStyle;
  readonly #step: string;
  readonly #nameOf = cacheNames((field) => this.#toName(field));

  constructor({ attributePrefix = null, namespaces = {}, cdata = false }: XmlStructureOptions, style: XmlStyle) {
    const isPrefix = attributePrefix === null || (typeof attributePrefix === 'string' && attributePrefix !== '');
    const isNames = Array.isArray(cdata) && cdata.every((name) => typeof name === 'string');
    checkOption('attributePrefix', attributePrefix, isPrefix, 'text such as "@"');
    checkOption('namespaces', namespaces, areNamespaces(namespaces), 'an object with a different URI for each prefix');
    checkOption('cdata', cdata, typeof cdata === 'boolean' || isNames, 'true, or a list of fields');
    this.namespaces = namespaces;
    this.#attributePrefix = attributePrefix;
    this.#cdata = cdata;
    this.#style = style;
    this.#step = ' '.repeat(Math.max(0, style.indent ?? 0));
  }

  /** A whole element, indented as one that has `depth` others around it. It declares the namespaces given. */
  element(name: string, fields: XmlFields, depth: number, namespaces: Namespaces = {}): string {
    const element = this.#create(name, namespaces);
    this.#fill(element, fields, depth, this.#cdata === true);
    return this.#step.repeat(depth) + this.#serialize(element);
  }

  /** Like {@link element}, without the end tag. */
  opening(name: string, fields: XmlFields, depth: number, namespaces: Namespaces = {}): string {
    return this.element(name, fields, depth, namespaces).slice(0, -`</${name}>`.length).trimEnd();
  }

  /** The name of a field's element. */
  name(field: string): string {
    return this.#nameOf(field);
  }

  #create(name: string, namespaces: Namespaces): Element {
    // Prefixed names are passed as plain text. Given their namespaces, xmlbuilder2 would declare those in every item.
    const element = this.#library.fragment().ele(name);
    for (const [prefix, uri] of Object.entries(namespaces)) {
      element.att(prefix ? `xmlns:${prefix}` : 'xmlns', preEscape(uri));
    }
    return element;
  }

  /** `prettyPrint` would put white space into text that has several parts, so `#fill` indents instead. */
  #serialize(element: Element): string {
    return this.#style.encoding().substitute(element.toString({ allowEmptyTags: true }), characterReference);
  }

  #fill(element: Element, fields: XmlFields, depth: number, isCdata: boolean): void {
    const hasText = this.#attributePrefix !== null && fields.some(([key]) => key === TEXT_KEY);
    const isIndented = this.#step !== '' && !hasText;
    const attributes = new Set<string>();
    let hasChildren = false;

    for (const [key, value] of fields) {
      const wantsCdata = isCdata || (Array.isArray(this.#cdata) && this.#cdata.includes(key));
      if (hasText && key === TEXT_KEY) {
        this.#addText(element, this.#scalar(key, value), wantsCdata);
      } else if (this.#attributePrefix !== null && key.startsWith(this.#attributePrefix)) {
        // An item must not be able to declare a namespace.
        const name = this.#nameOf(key.slice(this.#attributePrefix.length)).replace(/^xmlns$/, '_xmlns');
        if (attributes.has(name)) throw refuse(key, `would be a second attribute called ${name}`);
        attributes.add(name);
        if (value !== null) element.att(name, preEscapeAttribute(this.#scalar(key, value)));
      } else {
        for (const one of this.#occurrences(value)) {
          if (isIndented) element.txt(`\n${this.#step.repeat(depth + 1)}`);
          this.#setContent(element.ele(this.#nameOf(key)), one, depth + 1, wantsCdata);
          hasChildren = true;
        }
      }
    }
    // Scrapy puts the end tag of an empty list or object on a line of its own, too.
    const isEmpty = fields.length === 0 && this.#style.dialect === 'items';
    if (isIndented && (hasChildren || isEmpty)) element.txt(`\n${this.#step.repeat(depth)}`);
  }

  /** The values for which a field gets an element. */
  #occurrences(value: PlainValue): PlainValue[] {
    if (this.#style.dialect === 'items') return [value];
    if (Array.isArray(value)) return value.flatMap((one) => this.#occurrences(one));
    return value === null ? [] : [value];
  }

  #setContent(element: Element, value: PlainValue, depth: number, isCdata: boolean): void {
    if (Array.isArray(value)) {
      const children: XmlFields = value.map((one) => ['value', one]);
      this.#fill(element, children, depth, isCdata);
    } else if (isRecord(value)) {
      this.#fill(element, Object.entries(value), depth, isCdata);
    } else {
      this.#addText(element, this.#textOf(value), isCdata && typeof value === 'string');
    }
  }

  #addText(element: Element, text: string, isCdata: boolean): void {
    if (text === '') return;
    const allowed = allowedText(text);
    // CDATA cannot hold a character reference, which a carriage return or a character that the encoding lacks needs.
    const fitsSection =
      isCdata && !text.includes('\r') && this.#style.encoding().substitute(allowed, () => '') === allowed;
    if (!fitsSection) {
      element.txt(preEscape(text));
      return;
    }
    // `]]>` would end the section, so the text is split into two sections within it.
    for (const section of allowed.split(/(?<=\]\])(?=>)/)) element.dat(section);
  }

  #scalar(key: string, value: PlainValue): string {
    if (Array.isArray(value) || isRecord(value)) {
      throw refuse(key, 'holds a list or an object, where XML takes only text');
    }
    return this.#textOf(value);
  }

  #textOf(value: Scalar): string {
    return typeof value === 'boolean' && this.#style.dialect === 'standard' ? String(value) : scalarText(value);
  }

  /** A field as an XML name. Characters that the encoding lacks, and an undeclared prefix's colon, become `_`. */
  #toName(field: string): string {
    const plain = (text: string) => xmlName(this.#style.encoding().substitute(text, () => '_'));
    const [, prefix, local] = /^([\w.-]+):(.+)$/s.exec(field) ?? [];
    if (prefix === undefined) return plain(field);
    if (BUILT_IN_NAMES.includes(field)) return field;
    if (Object.hasOwn(this.namespaces, prefix)) return `${prefix}:${plain(local)}`;
    this.#style.warnOfField(field, `is written as ${plain(field)}. To keep its prefix, add "${prefix}" to namespaces.`);
    return plain(field);
  }
}

/** xmlbuilder2 escapes the rest, but leaves a carriage return bare, and an ampersand that seems to start a reference. */
function preEscape(text: string): string {
  return allowedText(text).replaceAll('&', '&amp;').replaceAll('\r', '&#13;');
}

/** A parser turns tabs and line feeds in an attribute into spaces, unless they are written as references. */
function preEscapeAttribute(text: string): string {
  return preEscape(text).replace(/[\t\n]/g, characterReference);
}

function areNamespaces(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const entries = Object.entries(value);
  const isPrefix = (prefix: string) => /^((?!xml(ns)?$)[a-z_][\w.-]*)?$/i.test(prefix);
  // Two prefixes for one URI would let an element have one attribute twice.
  const uris = entries.flatMap(([prefix, uri]) => (prefix ? [uri] : []));
  return (
    entries.every(([prefix, uri]) => isPrefix(prefix) && typeof uri === 'string' && /^\S+$/.test(uri)) &&
    new Set(uris).size === uris.length
  );
}
