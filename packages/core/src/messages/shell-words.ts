import { isUtf8 } from 'node:buffer';
import { DraglineError } from '../errors.js';

/** One piece of a word, the space between two words, or a backslash that continues the line. */
const PIECE = new RegExp(
  [
    /\\\r?\n/,
    /(?<space>\s+)/,
    /'(?<single>[^']*)'/,
    /\$'(?<ansi>[^'\\]*(?:\\.[^'\\]*)*)'/,
    /"(?<double>[^"\\]*(?:\\.[^"\\]*)*)"/,
    /\\(?<escaped>.)/,
    /(?<bare>[^\s'"\\$]+|\$)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'sy',
);
/** The start of a pipe, a comment or a redirection. */
const END_OF_COMMAND = /^(?:[|#]|[\d&]?>)/;

/** An escape in a `$'...'` string: a run of bytes beyond ASCII, a code in hex or octal, or one character. */
const ANSI_ESCAPE =
  /\\((?:x[89a-fA-F][\da-fA-F]\\)+x[89a-fA-F][\da-fA-F]|x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|[0-7]{1,3}|.)/gs;

const CONTROL_CHARACTERS: Record<string, string> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** The text that a match of {@link ANSI_ESCAPE} stands for. `code` is the match without its first backslash. */
function decodeAnsiEscape(written: string, code: string): string {
  const isByteRun = code.includes('\\x');
  if (isByteRun) {
    // To bash these are bytes, usually UTF-8. But Firefox writes each Latin-1 character as one such escape.
    const bytes = Buffer.from(written.replaceAll('\\x', ''), 'hex');
    return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
  }
  if (/^[xu]./.test(code)) return String.fromCharCode(Number.parseInt(code.slice(1), 16));
  if (/^[0-7]/.test(code)) return String.fromCharCode(Number.parseInt(code, 8));
  return CONTROL_CHARACTERS[code] ?? (/[\\'"?]/.test(code) ? code : written);
}

type PieceGroups = Record<string, string | undefined>;

/** The text that a match of {@link PIECE} adds to its word, or `undefined` if it is no part of a word. */
function textOfPiece({ single, ansi, double, escaped, bare }: PieceGroups): string | undefined {
  if (ansi !== undefined) return ansi.replace(ANSI_ESCAPE, decodeAnsiEscape);
  if (double !== undefined) return double.replace(/\\([\\"$`])|\\\n/g, '$1');
  return single ?? escaped ?? bare;
}

/** Removes the `^` escapes and line continuations from a command for cmd.exe. Any other is returned unchanged. */
function withoutCmdEscapes(command: string): string {
  const isForCmd = /^[^']*? \^(?:"|\r?\n)/.test(command);
  if (!isForCmd) return command;
  return command.replace(/\^\r?\n(\r?\n)?|\^(.)/g, (_, lineBreak, char) => char ?? lineBreak ?? '');
}

/**
 * Splits a command as bash does, with `$'...'` strings; or as cmd.exe does, if it escapes with `^`.
 * It ends at a pipe, a redirection or a comment. Nothing is expanded or run.
 */
export function splitShellWords(command: string): string[] {
  const text = withoutCmdEscapes(command);
  const words: string[] = [];
  let word: string | undefined;
  for (let at = 0; at < text.length; at = PIECE.lastIndex) {
    PIECE.lastIndex = at;
    const groups: PieceGroups | undefined = PIECE.exec(text)?.groups;
    if (!groups) {
      throw new DraglineError('INVALID_CURL', `The command has an unclosed ${text[at]} at character ${at + 1}.`);
    }
    const startsWord = word === undefined;
    if (startsWord && groups.bare !== undefined && END_OF_COMMAND.test(groups.bare)) break;
    const piece = textOfPiece(groups);
    if (piece !== undefined) {
      word = (word ?? '') + piece;
    } else if (groups.space !== undefined && word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return word === undefined ? words : [...words, word];
}
