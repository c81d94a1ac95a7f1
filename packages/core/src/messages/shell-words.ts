import { isUtf8 } from 'node:buffer';
import { DraglineError } from '../errors.js';

/** One piece of a word, or the space between two. */
const PIECE =
  /\\\r?\n|(?<space>\s+)|'(?<single>[^']*)'|\$'(?<ansi>[^'\\]*(?:\\.[^'\\]*)*)'|"(?<double>[^"\\]*(?:\\.[^"\\]*)*)"|\\(?<escaped>.)|(?<bare>[^\s'"\\$]+|\$)/sy;

const ANSI_ESCAPES: Record<string, string> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

function unescapeAnsi(text: string): string {
  return text.replace(
    /\\((?:x[89a-fA-F][\da-fA-F]\\)+x[89a-fA-F][\da-fA-F]|x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|[0-7]{1,3}|.)/gs,
    (whole, code: string) => {
      if (code.includes('\\x')) {
        // To bash these are bytes. Firefox writes each character of Latin-1 so, which seldom makes UTF-8.
        const bytes = Buffer.from(whole.replaceAll('\\x', ''), 'hex');
        return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
      }
      if (/^[xu]./.test(code)) return String.fromCharCode(Number.parseInt(code.slice(1), 16));
      if (/^[0-7]/.test(code)) return String.fromCharCode(Number.parseInt(code, 8));
      return ANSI_ESCAPES[code] ?? (/[\\'"?]/.test(code) ? code : whole);
    },
  );
}

/**
 * Splits a command as bash does, with `$'...'` strings; or as cmd.exe does, if it escapes with `^`.
 * It ends at a pipe, a redirection or a comment. Nothing is expanded or run.
 */
export function splitShellWords(command: string): string[] {
  const isForCmd = /^[^']*? \^(?:"|\r?\n)/.test(command);
  const text = isForCmd
    ? command.replace(/\^\r?\n(\r?\n)?|\^(.)/g, (_, lineBreak, char) => char ?? lineBreak ?? '')
    : command;

  const words: string[] = [];
  let word: string | undefined;
  for (let at = 0; at < text.length; at = PIECE.lastIndex) {
    PIECE.lastIndex = at;
    const groups: Record<string, string | undefined> | undefined = PIECE.exec(text)?.groups;
    if (!groups)
      throw new DraglineError('INVALID_CURL', `The command has an unclosed ${text[at]} at character ${at + 1}.`);
    const { space, single, ansi, double, escaped, bare } = groups;
    if (word === undefined && bare !== undefined && /^(?:[|#]|[\d&]?>)/.test(bare)) break;
    const piece =
      single ?? escaped ?? bare ?? double?.replace(/\\([\\"$`])|\\\n/g, '$1') ?? (ansi && unescapeAnsi(ansi));
    if (piece !== undefined) word = (word ?? '') + piece;
    else if (space !== undefined && word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return word === undefined ? words : [...words, word];
}
