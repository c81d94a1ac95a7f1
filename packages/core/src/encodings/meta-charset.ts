import { encodingNamed } from './codecs.js';

/** The start of a comment, a `<meta>`, another tag, or other markup, as in the HTML standard's encoding prescan. */
const MARKUP = /<(?:(!--)|(meta)[\t\n\f\r /]|(\/?[a-z][^\t\n\f\r >]*)|[!/?])/gi;
/** One attribute: its name, and its value in double quotes, in single quotes or bare. */
const ATTRIBUTE =
  /[\t\n\f\r /]*([^\t\n\f\r />][^\t\n\f\r />=]*)(?:[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"?|'([^']*)'?|([^\t\n\f\r >]*)))?/y;
const CONTENT_CHARSET = /charset\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s;"'][^\s;]*))/i;

/** The encoding that a page's first usable `<meta>` names. Comments and other tags' attributes are stepped over. */
export function findMetaCharset(html: string): string | null {
  if (!/charset/i.test(html)) return null;

  MARKUP.lastIndex = 0;
  for (let match = MARKUP.exec(html); match; match = MARKUP.exec(html)) {
    const [, comment, meta, tag] = match;
    let end: number;
    if (meta || tag) {
      const attributes = new Map<string, string>();
      end = html.indexOf('>', readAttributes(html, MARKUP.lastIndex, attributes));
      const encoding = meta && end >= 0 ? declaredBy(attributes) : null;
      if (encoding) return encoding;
    } else {
      end = html.indexOf(comment ? '-->' : '>', match.index + 2);
    }

    if (end < 0) return null;
    MARKUP.lastIndex = end;
  }
  return null;
}

/** Fills `attributes`, and returns where they end. */
function readAttributes(html: string, start: number, attributes: Map<string, string>): number {
  let end = start;
  ATTRIBUTE.lastIndex = start;
  for (let match = ATTRIBUTE.exec(html); match; match = ATTRIBUTE.exec(html)) {
    const name = match[1].toLowerCase();
    if (!attributes.has(name)) attributes.set(name, match[2] ?? match[3] ?? match[4] ?? '');
    end = ATTRIBUTE.lastIndex;
  }
  return end;
}

function declaredBy(attributes: Map<string, string>): string | null {
  const charset = attributes.get('charset');
  if (charset !== undefined) return encodingNamed(charset);
  if (attributes.get('http-equiv')?.toLowerCase() !== 'content-type') return null;
  const match = CONTENT_CHARSET.exec(attributes.get('content') ?? '');
  return match && encodingNamed(match[1] ?? match[2] ?? match[3]);
}
