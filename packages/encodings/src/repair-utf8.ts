/** What an older program adds to a UTF-8 file is mostly Western text. */
const STRAY_ENCODING = 'windows-1252';

/** In bytes read as Latin-1: one character of UTF-8 beyond ASCII, or else a byte that begins none. */
const CHARACTER_OR_STRAY =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}|([\x80-\xff])/g;

/**
 * The characters of windows-1252 from 0x80 to 0x9f. Its other bytes are as in Latin-1. Node's TextDecoder is of no use
 * here, because it treats the whole code page as Latin-1.
 */
const STRAY_LETTERS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The result of {@link repairUtf8}. */
export interface RepairedText {
  readonly text: string;
  /** How many bytes were not UTF-8. */
  readonly strays: number;
  readonly warning: string;
}

/** Decodes UTF-8 in which some bytes are of a legacy code page. U+FFFD would lose those for good. */
export function repairUtf8(bytes: Buffer): RepairedText {
  let strays = 0;
  const text = bytes.toString('latin1').replace(CHARACTER_OR_STRAY, (character, stray: string | undefined) => {
    if (stray === undefined) return Buffer.from(character, 'latin1').toString();
    strays++;
    return STRAY_LETTERS[stray.charCodeAt(0) - 0x80] ?? stray;
  });

  // The first stray byte is where this text and the plainly decoded one begin to differ.
  const lossy = bytes.toString();
  let at = 0;
  while (at < text.length && text[at] === lossy[at]) at++;
  const excerpt = JSON.stringify(text.slice(Math.max(0, at - 20), at + 20));
  return { text, strays, warning: `Bytes that are not UTF-8 are read as ${STRAY_ENCODING}, first in ${excerpt}.` };
}
