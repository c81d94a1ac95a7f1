import { parseHtml } from './html/parse-html.js';
import { type JsonValue, parseJson, tryParseJson } from './json/parse.js';
import { findJsonWrapper, startsLikeJson } from './json/wrapper.js';
import type { Place } from './tree/edit.js';
import type { DocumentType } from './tree/names.js';
import type { Tree } from './tree/tree.js';
import { parseXml } from './xml/parse-xml.js';

export type Source = string | Uint8Array;

/** A value from JSON, or one that XPath computed. */
interface Computed {
  readonly tree?: undefined;
  readonly node?: undefined;
  readonly value: JsonValue;
  readonly isJson: boolean;
  /** Set by {@link placeOfHtml}. */
  html?: Place;
}

/** What a selector stands for. */
export type Target = (Place | Computed) & {
  /** The data of a document such as JSONP, which is JSON to JMESPath and text to the other queries. */
  readonly wrappedJson?: JsonValue;
};

/** How much of a document is looked at to tell whether it is JSON. */
const SNIFFED_LENGTH = 256;

const rootOf = (tree: Tree): Place => ({ tree, node: tree.root() });

/** Parses a whole document. */
export function parseSource(source: Source, type: DocumentType | 'json' | undefined): Target {
  if (typeof source !== 'string' && !ArrayBuffer.isView(source)) {
    const hint = typeof source === 'object' ? ' Write new Selector(text), or use response.selector.' : '';
    throw new TypeError(`A Selector is made from a string or from UTF-8 bytes, but this is ${typeof source}.${hint}`);
  }
  const content = withoutBom(source);
  switch (type) {
    case 'xml':
      return rootOf(parseXml(content.toString()));
    case 'json':
      return { value: parseJson(content.toString()), isJson: true };
    case 'html':
      return parsePage(content);
    case undefined:
      return parseJsonOrPage(content);
    default:
      throw new TypeError(`A Selector's type is "html", "xml" or "json", not "${type}".`);
  }
}

function parsePage(content: string | Buffer): Place {
  return rootOf(parseHtml(typeof content === 'string' ? Buffer.from(content) : content));
}

function parseJsonOrPage(content: string | Buffer): Target {
  const head = content.slice(0, SNIFFED_LENGTH).toString();
  const value = startsLikeJson(head) ? tryParseJson(content.toString()) : undefined;
  if (value === undefined) return parsePage(content);
  return findJsonWrapper(head) ? { ...parsePage(content), wrappedJson: value } : { value, isJson: true };
}

/** A JSON string, parsed as HTML on first use. */
export function placeOfHtml(target: Computed): Place | undefined {
  if (target.isJson && typeof target.value === 'string') target.html ??= rootOf(parseHtml(Buffer.from(target.value)));
  return target.html;
}

function withoutBom(source: Source): string | Buffer {
  if (typeof source === 'string') return source.startsWith('\uFEFF') ? source.slice(1) : source;
  const hasBom = source[0] === 0xef && source[1] === 0xbb && source[2] === 0xbf;
  const skipped = hasBom ? 3 : 0;
  return Buffer.from(source.buffer, source.byteOffset + skipped, source.byteLength - skipped);
}
