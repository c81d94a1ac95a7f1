import { QueryError } from './errors.js';
import { ownCopy } from './own-copy.js';

const LEADING_FLAGS = /^(?:\(\?[aimsux]+\))+/;
/** An escape, a whole character class, or a construct that Python spells differently. */
const TOKENS = /\\.|\[(?:\\.|[^\\\]])*\]|\(\?P<|\(\?P=\w+\)|\(\?#[^)]*\)|\{,\d+\}/gs;
/** The same, and what the flag `x` ignores: white space and comments. */
const VERBOSE_TOKENS = new RegExp(`${TOKENS.source}|\\s+|#[^\\n]*`, 'gs');
const ANCHORS: Record<string, string> = { '\\A': '(?<![^])', '\\Z': '(?![^])', '\\z': '(?![^])' };
const UNICODE_PROPERTY = /(?<!\\)(?:\\\\)*\\[pP]\{/;

/**
 * Compiles a pattern in the one dialect that Dragline reads everywhere: JavaScript's, with Python's `(?P<name>)`,
 * `(?P=name)`, `(?#comment)`, `{,n}`, `\A`, `\Z` and leading `(?imsx)`, and with `\p{L}` needing no flag.
 * A `RegExp` keeps its flags, but for `g`.
 */
export function compilePattern(pattern: string | RegExp, flags: string): RegExp {
  if (typeof pattern !== 'string') return recompile(pattern, flags);
  const [inline = ''] = LEADING_FLAGS.exec(pattern) ?? [];
  const isUnicode = flags.includes('u') || UNICODE_PROPERTY.test(pattern);
  const source = pattern
    .slice(inline.length)
    .replace(inline.includes('x') ? VERBOSE_TOKENS : TOKENS, (token) => translate(token, isUnicode));
  const inlineFlags = inline.replace(/[^ims]/g, '');
  const allFlags = new Set(flags + inlineFlags + (isUnicode ? 'u' : ''));
  try {
    return new RegExp(source, [...allFlags].join(''));
  } catch (cause) {
    throw new QueryError(`${(cause as Error).message}.`, { cause });
  }
}

function recompile(pattern: RegExp, flags: string): RegExp {
  if (typeof pattern?.source !== 'string') {
    throw new QueryError('A pattern is a string or a regular expression, given as an argument by itself.');
  }
  const allFlags = pattern.flags.replace('g', '') + flags;
  // JavaScript takes these escapes for plain letters, which their author did not mean.
  const hasForeignEscape = !/[uv]/.test(allFlags) && /\\[AZzpP]/.test(pattern.source);
  return hasForeignEscape ? compilePattern(pattern.source, allFlags) : new RegExp(pattern, allFlags);
}

/** Rewrites one match of {@link TOKENS} or {@link VERBOSE_TOKENS} for JavaScript. */
function translate(token: string, isUnicode: boolean): string {
  if (token in ANCHORS) return ANCHORS[token];
  if (token.startsWith('\\') || token.startsWith('[')) return isUnicode ? token.replace(/\\./gs, unicodeEscape) : token;
  if (token === '(?P<') return '(?<';
  if (token.startsWith('(?P=')) return `\\k<${token.slice(4, -1)}>`;
  if (token.startsWith('{,')) return `{0${token.slice(1)}`;
  // What is left is a comment, or white space under the flag `x`.
  return '';
}

/** The flag `u` refuses a needless escape such as `\-`, which Python's `re.escape` writes. */
function unicodeEscape(escaped: string): string {
  return /[A-Za-z\d]/.test(escaped) ? escaped : `\\u${escaped.charCodeAt(1).toString(16).padStart(4, '0')}`;
}

/**
 * Every match of `pattern` in each text. With groups, their values instead of the whole match;
 * with a group named `extract`, that group alone.
 */
export function* extractMatches(texts: Iterable<string>, pattern: string | RegExp): Generator<string, undefined> {
  const regex = compilePattern(pattern, 'g');
  for (const text of texts) {
    for (const match of text.matchAll(regex)) {
      if (match.groups && 'extract' in match.groups) {
        if (match.groups.extract !== undefined) yield ownCopy(match.groups.extract);
      } else {
        const values = match.length > 1 ? match.slice(1) : match;
        for (const value of values) yield ownCopy(value ?? '');
      }
    }
  }
}
