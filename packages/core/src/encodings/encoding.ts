import { isAscii, isUtf8 } from 'node:buffer';
import { startsLikeJson } from '@dragline/selectors/internal';
import { encodingNamed, encodingOfBom, findEncoding } from './codecs.js';
import { guessEncoding, guessUtf16 } from './guess-encoding.js';
import { findMetaCharset } from './meta-charset.js';

/** Nearly every declaration is in the first kilobyte. A `<meta>` is looked for further on only if none is there. */
const START_BYTES = 1024;
const MAX_META_SEARCH_BYTES = 64 * 1024;
const HEADER_LABEL = /charset\s*=\s*["']?([^\s;,"']+)/i;
const XML_LABEL = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']+)/;
const DOUBLE_BYTE = new Set(['gbk', 'gb18030', 'big5', 'euc-kr', 'euc-jp', 'shift_jis']);

/**
 * Detects a body's encoding as a browser does: from a byte order mark, the `Content-Type` header, the document's own
 * declaration, and last from the bytes. UTF-16 is as unmistakable as a byte order mark, so it too overrides the header.
 */
export function detectEncoding(body: Buffer, contentType = ''): string {
  return (
    encodingOfBom(body) ??
    guessUtf16(body) ??
    fromHeaderIfCredible(body, contentType) ??
    fromDocument(body, contentType.toLowerCase()) ??
    fromNonWebLabel(body, contentType) ??
    guessEncoding(body)
  );
}

/** The encoding that a `Content-Type` header names. */
export function fromHeader(contentType: string): string | null {
  const label = HEADER_LABEL.exec(contentType)?.[1];
  return label === undefined ? null : encodingNamed(label);
}

/**
 * Whether a body that is declared to be in a legacy encoding is really UTF-8. Legacy text is hardly ever valid UTF-8 as
 * well. The exception is a lone Chinese or Korean character, which may look like a two-byte UTF-8 sequence. So for
 * those encodings, the body must hold a longer sequence.
 */
export function isMislabelledUtf8(body: Buffer, declared: string): boolean {
  if (declared === 'utf-8' || isAscii(body) || !isUtf8(body)) return false;
  return !DOUBLE_BYTE.has(declared) || body.some((byte) => byte >= 0xe0);
}

/** The header's encoding, unless the body is JSON in UTF-8. Servers often add their default charset to JSON. */
function fromHeaderIfCredible(body: Buffer, contentType: string): string | null {
  const declared = fromHeader(contentType);
  if (declared === null || declared === 'utf-8') return declared;
  const isJson = /json/i.test(contentType) || startsLikeJson(startOf(body));
  return isJson && isMislabelledUtf8(body, declared) ? 'utf-8' : declared;
}

/** A label that browsers ignore, such as `cp850`, is still better than a guess. */
function fromNonWebLabel(body: Buffer, contentType: string): string | null {
  const label = HEADER_LABEL.exec(contentType)?.[1] ?? XML_LABEL.exec(startOf(body))?.[1];
  if (label === undefined || isUtf8(body)) return null;
  const name = findEncoding(label);
  return name?.startsWith('utf-') ? null : name;
}

/** The encoding that a `<meta>` or an XML declaration names. */
function fromDocument(body: Buffer, contentType: string): string | null {
  const start = startOf(body);
  const isHtml = contentType.includes('text/html');
  // A `<meta>` inside a JSON string or a CSV cell says nothing about the file's encoding.
  if (/json|csv|tab-separated/.test(contentType)) return null;
  const isMarkup = isHtml || /^\s*</.test(start);
  if (!isMarkup) return null;

  const label = XML_LABEL.exec(start)?.[1];
  const fromXml = label === undefined ? null : encodingNamed(label);
  // Nor does one inside XML, such as in an RSS entry.
  const isServedAsXml = contentType.includes('xml') && !contentType.includes('html');
  const mayHaveMeta = isHtml || (fromXml === null && !isServedAsXml);
  const declared = (mayHaveMeta ? fromMeta(body) : null) ?? fromXml;

  // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
  if (declared?.startsWith('utf-16')) return 'utf-8';
  return declared === 'x-user-defined' ? 'windows-1252' : declared;
}

function fromMeta(body: Buffer): string | null {
  for (const length of [START_BYTES, MAX_META_SEARCH_BYTES]) {
    const encoding = findMetaCharset(body.toString('latin1', 0, length));
    if (encoding !== null) return encoding;
  }
  return null;
}

function startOf(body: Buffer): string {
  return body.toString('latin1', 0, START_BYTES);
}
