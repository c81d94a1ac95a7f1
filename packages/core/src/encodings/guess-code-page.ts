import { isUtf8 } from 'node:buffer';
import { decode, loadDetector } from './codecs.js';
import { lettersOf, OTHER_ALPHABETS, oddityOf, WESTERN_ALPHABETS } from './plausible-text.js';

const WESTERN = 'windows-1252';
/** The legacy encodings of the web, by the detector's names for them. */
const MULTI_BYTE = { cp932: 'shift_jis', euc_jis_2004: 'euc-jp', gb18030: 'gbk', big5hkscs: 'big5', cp949: 'euc-kr' };
const ENCODINGS: Record<string, string> = {
  ...Object.fromEntries([0, 1, 2, 3, 4, 5, 6, 7, 8].map((digit) => [`cp125${digit}`, `windows-125${digit}`])),
  ...Object.fromEntries([2, 4, 5, 6, 7, 8, 13, 15].map((part) => [`iso8859-${part}`, `iso-8859-${part}`])),
  ...MULTI_BYTE,
  cp866: 'ibm866',
  cp874: 'windows-874',
  'koi8-r': 'koi8-r',
  'koi8-u': 'koi8-u',
};

/** How much text the detector is given. */
const EVIDENCE_BYTES = 4 * 1024;
/** The ASCII on either side of a letter shows its language. Markup and scripts further off would drown it out. */
const CONTEXT = '[\\t -;=?-~]{0,48}';
const PASSAGE = new RegExp(`(?=[\\x80-\\xff])(?<=(${CONTEXT}))(?:[\\x80-\\xff]+${CONTEXT}){1,200}`, 'g');

/** The confidence of an encoding that the detector ruled out, as it does for one stray byte or for kana alone. */
const LEAST_CONFIDENCE = 0.005;
/** Added to a confidence, which is about 0.05 for a few words and 0.5 for a page. */
const TIE_BREAK = 0.002;
const WESTERN_BONUS = 0.01;
const ONE_LANGUAGE_BONUS = 0.02;
const WESTERN_LANGUAGE_BONUS = 0.07;
/** How steeply oddities lower a score: one in ten characters about halves it. */
const ODDITY_EXPONENT = 6;

/**
 * The likeliest legacy encoding of text that is not UTF-8. The detector's statistics of byte pairs decide on a page
 * of prose. They say little of a few names or signs, so each reading is also judged by how it looks.
 */
export function guessCodePage(sample: Buffer): string {
  const bytes = sample.toString('latin1');
  const passages = passagesOf(bytes);
  const evidence = Buffer.concat(passages);
  // An ISO code page and its Windows twin may differ in a few letters alone, and only the twin uses these bytes.
  const isoBonus = /[\x80-\x9f]/.test(bytes) ? -TIE_BREAK : TIE_BREAK;
  const options = { includeEncodings: Object.keys(ENCODINGS), compatNames: false, ignoreThreshold: true };
  const ranked = loadDetector().chardet.detectAll(Buffer.concat(withoutDamaged(passages)), options);
  const confidences = new Map(ranked.map(({ encoding, confidence }) => [encoding ?? '', confidence]));

  let best = { encoding: WESTERN, score: 0 };
  // The detector's order settles a tie.
  for (const name of new Set([...confidences.keys(), ...Object.keys(ENCODINGS)])) {
    const encoding = ENCODINGS[name];
    const confidence = Math.max(confidences.get(name) ?? 0, LEAST_CONFIDENCE) + (name.startsWith('iso') ? isoBonus : 0);
    const canWin = encoding === WESTERN || confidence + ONE_LANGUAGE_BONUS > best.score;
    if (encoding === undefined || !canWin) continue;
    const text = decode(evidence, encoding);
    const belief = confidence + bonusFor(encoding, lettersOf(text));
    const score = belief > best.score ? belief * (1 - oddityOf(text)) ** ODDITY_EXPONENT : 0;
    if (score > best.score) best = { encoding, score };
  }
  return best.encoding;
}

/** Letters that all belong to one language speak for a reading. So does being Western, as most undeclared text is. */
function bonusFor(encoding: string, letters: string): number {
  const isIn = (alphabets: RegExp[]) => alphabets.some((alphabet) => alphabet.test(letters));
  if (encoding !== WESTERN) return isIn(OTHER_ALPHABETS) ? ONE_LANGUAGE_BONUS : 0;
  // English with a few signs is the commonest case of all, and the detector has no model of it.
  if (letters === '') return 1;
  return isIn(WESTERN_ALPHABETS) ? WESTERN_LANGUAGE_BONUS : WESTERN_BONUS;
}

/** The stretches of text around bytes beyond ASCII, each after a space. None reaches into a tag or another line. */
function passagesOf(text: string): Buffer[] {
  const passages: Buffer[] = [];
  let size = 0;
  for (const [passage, before] of text.matchAll(PASSAGE)) {
    const bytes = Buffer.from(` ${before}${passage}`, 'latin1');
    // A page that was put together from several sources may have parts in UTF-8.
    if (isUtf8(bytes)) continue;
    passages.push(bytes.subarray(0, EVIDENCE_BYTES));
    size += bytes.length;
    if (size >= EVIDENCE_BYTES) break;
  }
  return passages;
}

/** The detector rules out an encoding for one bad byte, and sites cut their headlines in the middle of a character. */
function withoutDamaged(passages: Buffer[]): Buffer[] {
  const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;
  for (const encoding of Object.values(MULTI_BYTE)) {
    const texts = passages.map((passage) => decode(passage, encoding));
    const whole = texts.join('');
    const sound = passages.filter((_, index) => !texts[index].includes('\uFFFD'));
    // A cut leaves one bad byte at the end of a run. Text in another encoding has them all over.
    const errors = count(whole, /\uFFFD/g);
    const isCut =
      errors > 0 && errors <= count(whole, /\P{ASCII}(?=\P{ASCII})/gu) / 5 && !/\uFFFD\P{ASCII}/u.test(whole);
    if (isCut && sound.length >= passages.length / 2) return sound;
  }
  return passages;
}
