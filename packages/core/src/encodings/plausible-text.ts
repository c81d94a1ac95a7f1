const OTHER_ALPHABET = String.raw`[\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Thai}]`;
const IDEOGRAPH = String.raw`[\p{sc=Han}\p{sc=Hangul}]`;
/** Signs that have no place in a word. Apostrophes, dashes and the like have. */
const SIGN = String.raw`(?![´®™°€])[\p{S}\p{No}¶§¡¿ºª‚„†‡‰‹›“](?<!\p{ASCII})`;
const ALPHABETIC = String.raw`(?:\p{sc=Latin}|${OTHER_ALPHABET})`;

/** What text has when it is read in the wrong encoding, and seldom otherwise. */
const ODDITIES = [
  // Bytes that stand for nothing or next to it, and the half-width kana that Shift_JIS makes of any stray byte.
  String.raw`[\x80-\x9fƒˆ˜\p{Co}\uFFFD\uFF61-\uFF9F]`,
  // `Wroc³aw`
  `(?<=${ALPHABETIC})(?:${SIGN})+(?=${ALPHABETIC})`,
  // A piece of a drawn box that touches a letter.
  String.raw`(?<=\p{L})[\u2500-\u25A0]|[\u2500-\u25A0](?=\p{L})`,
  // `рТЙЧЕФ`
  String.raw`(?<=\p{Ll})(?!\p{ASCII})\p{Lu}`,
  // `Cittа`, `M黮ler`
  `(?<=[A-Za-z])${OTHER_ALPHABET}|${OTHER_ALPHABET}(?=[A-Za-z])|(?<=[A-Za-z])${IDEOGRAPH}(?=[a-z])`,
  // `а la carte`: one letter with no other of its script near it.
  `${OTHER_ALPHABET}(?<!${OTHER_ALPHABET}.{1,4})(?!.{0,3}${OTHER_ALPHABET})`,
  // The two Greek code pages differ in one letter, Ά, which each reads as a sign in the other's text.
  String.raw`(?<!\p{L})[’¶](?=\p{sc=Greek})`,
  // `Ìîñêâà`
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
export function oddityOf(text: string): number {
  oddities ??= new RegExp(ODDITIES, 'gu');
  return (text.match(oddities)?.length ?? 0) / (text.match(/\P{ASCII}/gu)?.length ?? 1);
}

/** The text's letters beyond ASCII, in lower case. */
export function lettersOf(text: string): string {
  return text.toLowerCase().replace(/[\P{L}\p{ASCII}µºª]+/gu, '');
}
