import { isUtf8 } from 'node:buffer';
import { decode, encodingOfBom } from '../encodings/codecs.js';
import { guessUtf16 } from '../encodings/guess-encoding.js';
import { escapeBytes } from '../urls/escape-bytes.js';

/**
 * The fields of a robots.txt, each with the misspellings that Google's parser or Protego accepts. As in Google's
 * parser, only the start of a name must match, so `Disallowed` counts too.
 */
const FIELDS = [
  ['user-agent', /^user[ _-]?agent[\w-]*/i],
  ['allow', /^allow[\w-]*/i],
  ['disallow', /^(?:diss?all?ow|diasllow|disallaw)[\w-]*/i],
  ['crawl-delay', /^crawl[ _-]?delay[\w-]*/i],
  ['request-rate', /^request[ _-]?rate[\w-]*/i],
  ['sitemap', /^site[ _-]?map[\w-]*/i],
] as const;

export interface RobotsLine {
  readonly field: (typeof FIELDS)[number][0];
  /** Without the comment. Bytes that are not UTF-8 are percent-escaped, as they would be in a URL. */
  readonly value: string;
}

/** Yields the directives of a robots.txt, and tolerates the mistakes that real files have. */
export function* readRobotsLines(body: Buffer): Generator<RobotsLine> {
  const encoding = encodingOfBom(body) ?? guessUtf16(body);
  const bytes = encoding && encoding !== 'utf-8' ? Buffer.from(decode(body, encoding)) : body;
  // An editor may have left only the start of a byte order mark.
  const content = bytes.toString('latin1').replace(/^\xef(\xbb\xbf?)?/, '');
  for (const line of content.split(/[\r\n]+/)) {
    const text = toText(line.split('#', 1)[0]).trim();
    for (const [field, spelling] of FIELDS) {
      const name = spelling.exec(text)?.[0];
      const value = name === undefined ? undefined : valueIn(text.slice(name.length));
      if (value !== undefined) yield { field, value };
    }
  }
}

function toText(line: string): string {
  const bytes = Buffer.from(line, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : escapeBytes(line);
}

/**
 * Reads the value after a field's name. The colon may be missing if a space and then a path or a single word follow.
 */
function valueIn(rest: string): string | undefined {
  const value = rest.trimStart();
  if (value.startsWith(':')) return value.slice(1).trimStart();
  const hasSpaceForColon = value !== rest;
  const isPathOrOneWord = /^[/*]/.test(value) || !/\s/.test(value);
  return hasSpaceForColon && isPathOrOneWord ? value : undefined;
}
