const ENGLISH = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const LANGUAGES = 'en de de-AT fr es it pt nl sv da nb fi pl cs sk hu ro tr el ru uk bg ca sl et lv lt id'.split(' ');
/** Abbreviations that are not the start of any name that `Intl` knows. */
const CONTRACTIONS: Readonly<Record<string, number>> = { mrz: 3, maer: 3 };

let knownNames: [name: string, month: number][] | undefined;
const cache = new Map<string, number | undefined>();

const plain = (name: string) => name.normalize('NFD').replace(/\P{L}/gu, '').toLowerCase();

/** The month, from 1 to 12, that a name or its abbreviation stands for. `undefined` if languages disagree on it. */
export function monthNumber(name: string): number | undefined {
  const english = ENGLISH.indexOf(name.toLowerCase()) + 1;
  if (english > 0) return english;
  // The cache is bounded, because a server can send any number of different names.
  if (cache.size > 1000) cache.clear();
  if (!cache.has(name)) cache.set(name, lookUp(plain(name)));
  return cache.get(name);
}

function lookUp(start: string): number | undefined {
  if (start.length < 3) return undefined;
  if (Object.hasOwn(CONTRACTIONS, start)) return CONTRACTIONS[start];
  knownNames ??= LANGUAGES.flatMap(namesIn);
  const exact = knownNames.filter(([name]) => name === start);
  const matches = exact.length > 0 ? exact : knownNames.filter(([name]) => name.startsWith(start));
  const months = new Set(matches.map(([, month]) => month));
  return months.size === 1 ? matches[0][1] : undefined;
}

/** Slavic languages and Greek decline a month that follows a day, so both forms are taken. */
function namesIn(language: string): [string, number][] {
  const styles: Intl.DateTimeFormatOptions[] = [
    { month: 'short' },
    { month: 'long' },
    { month: 'long', day: 'numeric' },
  ];
  return styles.flatMap((style) => {
    const format = new Intl.DateTimeFormat(language, { ...style, timeZone: 'UTC' });
    return ENGLISH.map((_, index): [string, number] => {
      const part = format.formatToParts(Date.UTC(2000, index, 15)).find(({ type }) => type === 'month');
      return [plain(part?.value ?? ''), index + 1];
    });
  });
}
