import { domainToUnicode } from 'node:url';
import { DraglineError, toError } from '@dragline/core';
import { compilePattern } from '@dragline/selectors/internal';

/** A regular expression, or the source of one in the dialect of a selector's `re()`. It may match anywhere in the text. */
export type Pattern = string | RegExp;

export type OneOrMany<T> = T | readonly T[];

export function listOf<T>(value: OneOrMany<T> | undefined): readonly T[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? value : [value as T];
}

/** Compiles an option's patterns. `option` is its name, for error messages. */
export function compilePatterns(option: string, patterns: OneOrMany<Pattern> | undefined): RegExp[] {
  return listOf(patterns).map((pattern) => {
    try {
      const compiled = compilePattern(pattern, '');
      // With the y flag, one test would go on from where the last one ended.
      return compiled.sticky ? new RegExp(compiled, compiled.flags.replace('y', '')) : compiled;
    } catch (cause) {
      const { cause: syntax, message } = toError(cause);
      const reason = syntax ? message : `${pattern} is not a regular expression`;
      throw new DraglineError('INVALID_PATTERN', `A pattern in ${option} cannot be used: ${reason}`, { cause });
    }
  });
}

export function matchesAny(patterns: readonly RegExp[], text: string): boolean {
  for (const pattern of patterns) if (pattern.test(text)) return true;
  return false;
}

const ESCAPED_LETTERS = /(?:%[89a-f][\da-f])+/gi;

/** The URL as a browser's address bar shows it, with `köln` for `k%C3%B6ln`. People write patterns for both forms. */
export function readableUrl({ href, hostname }: URL): string {
  const url = hostname.includes('xn--') ? href.replace(hostname, domainToUnicode(hostname)) : href;
  if (!url.includes('%')) return url;
  return url.replace(ESCAPED_LETTERS, (escapes) => {
    const letters = Buffer.from(escapes.replaceAll('%', ''), 'hex').toString();
    return letters.includes('\uFFFD') ? escapes : letters;
  });
}
