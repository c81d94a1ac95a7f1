const ENTITY_START = /&(?=#?\w{1,32};)/g;

/** Markup anywhere in a line. An underscore between letters is none, nor is a `<` before a space. */
const INLINE_MARKUP = /[\\`*[\]~]|<(?! )|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;

const BARE_URL_MARK = /:(?=\/\/)|(?<=www)\./g;

/** Escapes whatever would be read as inline markup, wherever in a line the text stands. */
export function escapeText(text: string): string {
  const escaped = text.replace(INLINE_MARKUP, '\\$&').replace(ENTITY_START, '\\&');
  if (escaped.search(BARE_URL_MARK) < 0) return escaped;
  // GitHub links a bare URL and would show the backslashes in it, so an escaped URL is kept from being linked.
  return escaped.replace(/\S+/g, (word) => (word.includes('\\') ? word.replace(BARE_URL_MARK, '\\$&') : word));
}

/** Keeps escaped text from starting a heading, a quote, a list, a rule or a table, when it is first on its line. */
export function escapeLineStart(text: string): string {
  return text.replace(/^(?:[#>=|]|[-+](?![\p{L}\p{N}])|:(?=-))/u, '\\$&').replace(/^(\d+)([.)])(?= |$)/, '$1\\$2');
}

/** A URL as it stands between a link's brackets. */
export function escapeUrl(url: string): string {
  return url
    .replace(/[\s\p{Cc}<>\\|`]/gu, encodeURIComponent)
    .replace(/[()]/g, '\\$&')
    .replace(ENTITY_START, '\\&');
}

/** A run of backticks that is longer than any in `code`. */
export function fenceFor(code: string, shortest: number): string {
  let length = shortest;
  for (const [run] of code.matchAll(/`+/g)) length = Math.max(length, run.length + 1);
  return '`'.repeat(length);
}

/** Inline code, between enough backticks for any that it holds. */
export function codeSpan(code: string): string {
  const fence = fenceFor(code, 1);
  const padding = code.startsWith('`') || code.endsWith('`') ? ' ' : '';
  return fence + padding + code + padding + fence;
}
