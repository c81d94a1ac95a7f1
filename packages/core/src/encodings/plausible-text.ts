const OTHER_ALPHABET = String.raw`[\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Thai}]`;
const IDEOGRAPH = String.raw`[\p{sc=Han}\p{sc=Hangul}]`;
/** Symbols that do not occur inside words, unlike apostrophes and dashes. */
const SIGN = String.raw`(?![´®™°€])[\p{S}\p{No}¶§¡¿ºª‚„†‡‰‹›“](?<!\p{ASCII})`;
const ALPHABETIC = String.raw`(?:\p{sc=Latin}|${OTHER_ALPHABET})`;

/** Patterns that are common in text decoded with the wrong encoding, and rare otherwise. */
const ODDITIES = [
  // Unassigned or very rare characters, and the half-width kana that Shift_JIS makes of any stray byte.
  String.raw`[\x80-\x9fƒˆ˜\p{Co}\uFFFD\uFF61-\uFF9F]`,
  // A symbol inside a word: `Wroc³aw`.
  `(?<=${ALPHABETIC})(?:${SIGN})+(?=${ALPHABETIC})`,
  // A box-drawing character next to a letter.
  String.raw`(?<=\p{L})[\u2500-\u25A0]|[\u2500-\u25A0](?=\p{L})`,
  // A capital after a small letter: `рТЙЧЕФ`.
  String.raw`(?<=\p{Ll})(?!\p{ASCII})\p{Lu}`,
  // Two scripts in one word: `Cittа`, `M黮ler`.
  `(?<=[A-Za-z])${OTHER_ALPHABET}|${OTHER_ALPHABET}(?=[A-Za-z])|(?<=[A-Za-z])${IDEOGRAPH}(?=[a-z])`,
  // `а la carte`: one letter with no other of its script near it.
  `${OTHER_ALPHABET}(?<!${OTHER_ALPHABET}.{1,4})(?!.{0,3}${OTHER_ALPHABET})`,
  // The two Greek code pages differ in one letter, Ά, which each reads as a sign in the other's text.
  String.raw`(?<!\p{L})[’¶](?=\p{sc=Greek})`,
  // Four accented letters in a row: `Ìîñêâà`.
  String.raw`(?<=[\xa1-\u017f]{2}([\xa1-\u017f]))(?!\1|ß)[\xa1-\u017f]`,
  // Chinese that is read as Korean mixes the two scripts.
  String.raw`(?<=\p{sc=Hangul})\p{sc=Han}`,
].join('|');
/** Made on first use: its Unicode classes take milliseconds to build, and most crawls guess no encoding. */
let oddities: RegExp | undefined;

/** The letters beyond ASCII of each language, or of a few close ones. */
export const WESTERN_ALPHABETS = [
  /^[äöüßé]+$/,
  /^[åäöæøé]+$/,
  /^[àâçéèêëîïôùûüœ]+$/,
  /^[áéíóúñü]+$/,
  /^[áàâãçéêíóôõú]+$/,
  /^[áðéíóúýþæö]+$/,
  /^[àçèéìíïòóùúü]+$/,
];
export const OTHER_ALPHABETS = [
  /^[áéíóöőúüű]+$/,
  /^[áäčďéěíĺľňóôŕřšťúůýž]+$/,
  /^[ąćęłńóśźż]+$/,
  /^[čćđšž]+$/,
  /^[ăâîşţ]+$/,
  /^[âçğıîöşûü]+$/,
  /^[ąčęėįšųūž]+$/,
  /^[āčēģīķļņšūž]+$/,
  /^[äöõüšž]+$/,
  /^[ぁ-ー]+$/,
];

/** From 0 to 1: how many oddities the text has for each of its characters beyond ASCII. */
export function oddityRate(text: string): number {
  oddities ??= new RegExp(ODDITIES, 'gu');
  return countMatches(text, oddities) / Math.max(1, countMatches(text, /\P{ASCII}/gu));
}

/** The text's letters beyond ASCII, in lower case. */
export function lettersOf(text: string): string {
  return text.toLowerCase().replace(/[\P{L}\p{ASCII}µºª]+/gu, '');
}

/** How many times a global pattern matches. */
export function countMatches(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}
