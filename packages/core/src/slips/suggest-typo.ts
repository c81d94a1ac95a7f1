import { suggestName } from '../util/suggest.js';

const lettersOf = (name: string) => [...name].sort().join('');

/** As `suggestName`, which takes two swapped letters for two edits: too many in a name as short as `proxy`. */
export function suggestTypo(name: string, known: readonly string[]): string | undefined {
  return suggestName(name, known) ?? known.find((candidate) => lettersOf(candidate) === lettersOf(name));
}
