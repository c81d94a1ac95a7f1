import { XHTML_NAMESPACE } from '../tree/names.js';
import { escapeText, VOID } from '../tree/serialize.js';
import { Entities } from '../xml/entities.js';

// These patterns take linear time: a construct that is left open runs to the end, and a tag cannot run past a `<`.
const COMMENT = '<!--[^]*?(?:-->|$)';
const CDATA = String.raw`<!\[CDATA\[(?<cdata>[^]*?)(?:\]\]>|$)`;
const DOCTYPE_WITH_SUBSET = String.raw`(?<doctype><!DOCTYPE[^<>[]*)\[(?<subset>[^]*?)(?:\]\s*>|$)`;
const TAG = String.raw`<(?<slash>/?)(?<name>[A-Za-z][\w:.-]*)(?<rest>(?=[\s/>])[^<>"']*(?:(?:"[^<"]*"|'[^<']*')[^<>"']*)*)>`;

const TOKEN = new RegExp([COMMENT, CDATA, DOCTYPE_WITH_SUBSET, TAG].join('|'), 'g');
const ENTITY_DECLARATION = /<!ENTITY\s+([\w.:-]+)\s+(?:"([^"]*)"|'([^']*)')/g;
const REFERENCE = /&[\w.:-]+;/g;
/** In `<a href=/shop/>`, which is not XML, the slash belongs to the value. */
const SELF_CLOSING = /(?:^|[\s"'])\/$/;

/** Whether an XML document is a web page, from its start: that is, whether its root is XHTML's `html` element. */
export function startsLikeXhtml(start: string): boolean {
  for (const { groups: { name, rest } = {} } of start.matchAll(TOKEN)) {
    if (name !== undefined) return /^([\w.-]+:)?html$/.test(name) && rest.includes(XHTML_NAMESPACE);
  }
  return false;
}

/**
 * Rewrites an XHTML page as HTML: `<script/>` gets its end tag, and CDATA and the document's own entities become text.
 * All else is left to the HTML parser, so the page may be ill-formed, and queries match however it is served.
 */
export function xhtmlToHtml(xhtml: string): string {
  const entities = new Entities(xhtml.length);
  let hasOwnEntities = false;
  const expandOwn = (markup: string) =>
    hasOwnEntities ? markup.replace(REFERENCE, (reference) => escapeValue(entities.expand(reference))) : markup;

  let html = '';
  let at = 0;
  /** The prefix of the root element, such as `h:`, which HTML's names must go without. */
  let prefix: string | undefined;
  /** The script or style sheet being read. To HTML its text is raw, with no references and no CDATA. */
  let raw: { name: string; text: string } | undefined;

  for (const { 0: token, index, groups = {} } of xhtml.matchAll(TOKEN)) {
    const { cdata, doctype, subset, slash, rest } = groups;
    const before = xhtml.slice(at, index);
    at = index + token.length;
    if (groups.name !== undefined) prefix ??= /^.+:(?=html$)/.exec(groups.name)?.[0] ?? '';
    const name = prefix && groups.name?.startsWith(prefix) ? groups.name.slice(prefix.length) : groups.name;
    const lowerName = name?.toLowerCase();

    if (raw) {
      raw.text += entities.expand(before);
      if (slash && lowerName === raw.name) {
        html += `${raw.text.replace(/<\/(?=script|style)/gi, '<\\/')}</${name}>`;
        raw = undefined;
      } else {
        raw.text += cdata ?? token;
      }
      continue;
    }

    html += expandOwn(before);
    if (cdata !== undefined) {
      html += escapeText(cdata.replace(/\r\n?/g, '\n'));
    } else if (doctype !== undefined) {
      for (const [, key, doubleQuoted, singleQuoted] of subset.matchAll(ENTITY_DECLARATION)) {
        entities.declare(key, doubleQuoted ?? singleQuoted);
      }
      hasOwnEntities = true;
      html += `${doctype}>`;
    } else if (name === undefined) {
      // The token is a comment.
      html += token;
    } else if (slash) {
      if (!VOID.has(lowerName)) html += `</${name}>`;
    } else if (SELF_CLOSING.test(rest) && !VOID.has(lowerName)) {
      html += `<${name}${expandOwn(rest.slice(0, -1))}></${name}>`;
    } else {
      html += `<${name}${expandOwn(rest)}>`;
      if (lowerName === 'script' || lowerName === 'style') raw = { name: lowerName, text: '' };
    }
  }
  return html + (raw?.text ?? '') + expandOwn(xhtml.slice(at));
}

/** Escapes text for any place: between tags, or in an attribute with either kind of quotes. */
function escapeValue(text: string): string {
  return text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}
