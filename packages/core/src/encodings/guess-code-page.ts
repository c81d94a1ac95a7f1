import { isUtf8 } from 'node:buffer';
import { decode, loadDetector } from './codecs.js';
import { countMatches, lettersOf, OTHER_ALPHABETS, oddityRate, WESTERN_ALPHABETS } from './plausible-text.js';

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
/**
 * The ASCII text next to a non-ASCII letter shows its language. Markup and scripts further away would only add noise.
 */
const CONTEXT = '[\\t -;=?-~]{0,48}';
/** Matches runs of non-ASCII bytes with their context. Group 1 is the context before the first run. */
const PASSAGE = new RegExp(`(?=[\\x80-\\xff])(?<=(${CONTEXT}))(?:[\\x80-\\xff]+${CONTEXT}){1,200}`, 'g');

/** The confidence given to an encoding that the detector ruled out, as it does for one stray byte or for kana alone. */
const LEAST_CONFIDENCE = 0.005;
/** These are added to the detector's confidence, which is about 0.05 for a few words and 0.5 for a page. */
const TIE_BREAK = 0.002;
const WESTERN_BONUS = 0.01;
const ONE_LANGUAGE_BONUS = 0.02;
const WESTERN_LANGUAGE_BONUS = 0.07;
/** How steeply oddities lower a score: one in ten characters about halves it. */
const ODDITY_EXPONENT = 6;

/**
 * The likeliest legacy encoding of text that is not UTF-8. The detector's byte-pair statistics are reliable for a page
 * of prose, but weak for a few names or symbols. So each candidate's decoded text is also scored for plausibility.
 */
export function guessCodePage(sample: Buffer): string {
  const bytes = sample.toString('latin1');
  const passages = passagesOf(bytes);
  const evidence = Buffer.concat(passages);
  // An ISO code page and its Windows twin may differ in a few letters alone, and only the twin uses these bytes.
  const isoBonus = /[\x80-\x9f]/.test(bytes) ? -TIE_BREAK : TIE_BREAK;
  const options = { includeEncodings: Object.keys(ENCODINGS), compatNames: false, ignoreThreshold: true };
  const ranked = loadDetector().chardet.detectAll(Buffer.concat(withoutTruncated(passages)), options);
  const confidences = new Map(ranked.map(({ encoding, confidence }) => [encoding ?? '', confidence]));

  let best = { encoding: WESTERN, score: 0 };
  // The detector's candidates come first, so that its order breaks ties.
  for (const name of new Set([...confidences.keys(), ...Object.keys(ENCODINGS)])) {
    const encoding = ENCODINGS[name];
    if (encoding === undefined) continue;
    const detected = Math.max(confidences.get(name) ?? 0, LEAST_CONFIDENCE);
    const confidence = detected + (name.startsWith('iso') ? isoBonus : 0);
    // Decoding and scoring are slow, so each is skipped for a candidate that can no longer win.
    const canWin = encoding === WESTERN || confidence + ONE_LANGUAGE_BONUS > best.score;
    if (!canWin) continue;
    const text = decode(evidence, encoding);
    const bestPossibleScore = confidence + bonusFor(encoding, lettersOf(text));
    if (bestPossibleScore <= best.score) continue;
    const score = bestPossibleScore * (1 - oddityRate(text)) ** ODDITY_EXPONENT;
    if (score > best.score) best = { encoding, score };
  }
  return best.encoding;
}

/** A candidate gains if its letters all belong to one language, and if it is Western, as most undeclared text is. */
function bonusFor(encoding: string, letters: string): number {
  const isIn = (alphabets: RegExp[]) => alphabets.some((alphabet) => alphabet.test(letters));
  if (encoding !== WESTERN) return isIn(OTHER_ALPHABETS) ? ONE_LANGUAGE_BONUS : 0;
  // English with a few signs is the commonest case of all, and the detector has no model of it.
  if (letters === '') return 1;
  return isIn(WESTERN_ALPHABETS) ? WESTERN_LANGUAGE_BONUS : WESTERN_BONUS;
}

/** The passages of text around non-ASCII bytes, each with a space in front. None extends into a tag or another line. */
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

/**
 * Drops the passages that end in half a multi-byte character. Sites cut their headlines in that way, and the detector
 * rules out an encoding for a single bad byte.
 */
function withoutTruncated(passages: Buffer[]): Buffer[] {
  for (const encoding of Object.values(MULTI_BYTE)) {
    const texts = passages.map((passage) => decode(passage, encoding));
    const intact = passages.filter((_, index) => !texts[index].includes('\uFFFD'));
    if (looksTruncated(texts.join('')) && intact.length >= passages.length / 2) return intact;
  }
  return passages;
}

/** Truncation leaves a few errors, each at the end of a run. Text in another encoding has errors all over. */
function looksTruncated(text: string): boolean {
  const errors = countMatches(text, /\uFFFD/g);
  const nonAsciiPairs = countMatches(text, /\P{ASCII}(?=\P{ASCII})/gu);
  const hasErrorInsideRun = /\uFFFD\P{ASCII}/u.test(text);
  return errors > 0 && errors <= nonAsciiPairs / 5 && !hasErrorInsideRun;
}
