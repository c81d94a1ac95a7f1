/** Whether a character code is a space, line feed, tab, carriage return or form feed. */
const isSpace = (code: number) => code === 32 || code === 10 || code === 9 || code === 13 || code === 12;

/** Whether `word` is one of the space-separated words of `list`, as a class is. */
export function hasWord(list: string, word: string): boolean {
  if (word === '') return false;
  for (let at = list.indexOf(word); at >= 0; at = list.indexOf(word, at + 1)) {
    const end = at + word.length;
    const startsWord = at === 0 || isSpace(list.charCodeAt(at - 1));
    if (!startsWord) continue;
    const endsWord = end === list.length || isSpace(list.charCodeAt(end));
    if (endsWord) return true;
  }
  return false;
}
