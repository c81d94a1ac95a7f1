/** Whether a query begins as no CSS selector does: with `/`, `./`, `..`, a lone `.`, `@`, `(` or a function's name. */
export function looksLikeXPath(query: string): boolean {
  return /^\s*([/@(]|\.(\/|\.|\s*$)|[a-z-]+\()/.test(query);
}
