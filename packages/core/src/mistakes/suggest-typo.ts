import { suggestName } from '../util/suggest.js';

const sortedLetters = (name: string) => [...name].sort().join('');

/**
 * Like `suggestName`, but also matches a name with its letters swapped. `suggestName` counts a swap as two edits, which
 * is over its limit for a name as short as `proxy`.
 */
export function suggestTypo(name: string, known: readonly string[]): string | undefined {
  return suggestName(name, known) ?? known.find((candidate) => sortedLetters(candidate) === sortedLetters(name));
}
