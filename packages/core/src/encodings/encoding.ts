import { isAscii, isUtf8 } from 'node:buffer';
import { startsLikeJson } from '@dragline/selectors/internal';
import { encodingNamed, encodingOfBom, findEncoding } from './codecs.js';
import { guessEncoding, guessUtf16 } from './guess-encoding.js';
import { findMetaCharset } from './meta-charset.js';

/** How much of a body is searched for a declaration. Nearly all stand in the first stretch. */
const SEARCHED_BYTES = [1024, 64 * 1024];
const HEADER_LABEL = /charset\s*=\s*["']?([^\s;,"']+)/i;
const XML_LABEL = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']+)/;
const DOUBLE_BYTE = new Set(['gbk', 'gb18030', 'big5', 'euc-kr', 'euc-jp', 'shift_jis']);

/**
 * The WHATWG name of a body's encoding, found as a browser finds it: from a byte order mark,
 * the `Content-Type` header, the document's own declaration, and last from the bytes.
 * UTF-16 is as plain to see as a mark, so it too goes before the header.
 */
export function detectEncoding(body: Buffer, contentType = ''): string {
  return (
    encodingOfBom(body) ??
    guessUtf16(body) ??
    fromHeaderIfCredible(body, contentType) ??
    fromDocument(body, contentType.toLowerCase()) ??
    fromOtherLabel(body, contentType) ??
    guessEncoding(body)
  );
}

/** The encoding that a `Content-Type` header names. */
export function fromHeader(contentType: string): string | null {
  const label = HEADER_LABEL.exec(contentType)?.[1];
  return label === undefined ? null : encodingNamed(label);
}

/**
 * Whether a body that is said to be in a code page is UTF-8. Text in a code page is hardly ever valid UTF-8 as well,
 * but a Chinese or Korean character on its own may pass for one of UTF-8's two-byte letters.
 */
export function isMislabelledUtf8(body: Buffer, declared: string): boolean {
  if (declared === 'utf-8' || isAscii(body) || !isUtf8(body)) return false;
  return !DOUBLE_BYTE.has(declared) || body.some((byte) => byte >= 0xe0);
}

/** JSON is UTF-8 by its standard, and servers add their default charset to it without looking. */
function fromHeaderIfCredible(body: Buffer, contentType: string): string | null {
  const declared = fromHeader(contentType);
  if (declared === null || declared === 'utf-8') return declared;
  const isJson = /json/i.test(contentType) || startsLikeJson(body.toString('latin1', 0, SEARCHED_BYTES[0]));
  return isJson && isMislabelledUtf8(body, declared) ? 'utf-8' : declared;
}

/** A label that browsers pass over, such as `cp850`, still says more than a guess. */
function fromOtherLabel(body: Buffer, contentType: string): string | null {
  const label = (HEADER_LABEL.exec(contentType) ?? XML_LABEL.exec(body.toString('latin1', 0, SEARCHED_BYTES[0])))?.[1];
  const name = label === undefined || isUtf8(body) ? null : findEncoding(label);
  return name?.startsWith('utf-') ? null : name;
}

function fromDocument(body: Buffer, contentType: string): string | null {
  const start = body.toString('latin1', 0, SEARCHED_BYTES[0]);
  const isHtml = contentType.includes('text/html');
  // A `<meta>` inside a JSON string, a CSV cell or a feed's entry does not speak for the file.
  if (/json|csv|tab-separated/.test(contentType) || (!isHtml && !/^\s*</.test(start))) return null;

  const label = XML_LABEL.exec(start)?.[1];
  const fromXml = label === undefined ? null : encodingNamed(label);
  const mayHaveMeta = isHtml || (fromXml === null && (contentType.includes('html') || !contentType.includes('xml')));
  const declared = (mayHaveMeta ? fromMeta(body) : null) ?? fromXml;

  // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
  if (declared?.startsWith('utf-16')) return 'utf-8';
  return declared === 'x-user-defined' ? 'windows-1252' : declared;
}

function fromMeta(body: Buffer): string | null {
  for (const length of SEARCHED_BYTES) {
    const encoding = findMetaCharset(body.toString('latin1', 0, length));
    if (encoding !== null) return encoding;
  }
  return null;
}
