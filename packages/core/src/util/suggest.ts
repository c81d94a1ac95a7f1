import { distance } from 'fastest-levenshtein';

const simplify = (name: string) => name.toLowerCase().replace(/[_-]/g, '');

/** The known name that `name` is probably a misspelling of, if any. */
export function suggestName(name: string, known: Iterable<string>): string | undefined {
  let best: string | undefined;
  // A short name may be one edit away from its match, and a longer one two.
  let bestDistance = name.length < 8 ? 2 : 3;
  for (const candidate of known) {
    const edits = distance(simplify(name), simplify(candidate));
    if (edits < bestDistance) {
      best = candidate;
      bestDistance = edits;
    }
  }
  return best;
}

/** The known name that differs from `name` only in case and underscores, as `maxPages` does from `max_pages`. */
export function findOtherSpelling(name: string, known: readonly string[]): string | undefined {
  return known.includes(name) ? undefined : known.find((candidate) => simplify(candidate) === simplify(name));
}
