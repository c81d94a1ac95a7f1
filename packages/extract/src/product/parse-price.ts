import { checkText } from '../errors.js';
import { currencyOf, isCurrencyCode } from './currencies.js';

export interface Price {
  amount: number;
  /** An ISO 4217 code, or the sign as written where several currencies share it, as with `$` and `kr`. */
  currency: string | undefined;
}

/** Digits, with the separators that any locale puts among them. A space separates thousands, or follows a comma. */
const NUMBER =
  /(?:(?<![\p{L}\d])[.,](?=\d))?\d{1,30}(?:[ '’]\d{3}(?!\d)|[.,]\d{1,30}|[.,] \d\d(?![\d.,%]| ?%)){0,10}/gu;
/** What may be a currency, directly before or after a number. */
const SIGN_BEFORE = /(\p{L}{1,4}[$£¥/]|U\$S|\p{Sc}|[\p{L}.]*\p{L})[.: ]{0,3}[-−]?$/u;
const SIGN_AFTER = /^(?:[.,] ?[-–—]{1,2})? ?(\p{L}{1,3}\$|\p{Sc}|[円元원]|د\.إ|\p{L}+)/u;
/** In `26 to 50 €`, the sign is that of both numbers. */
const REST_OF_RANGE = /^ ?(?:[-–]|to|bis|à) ?\d[\d.,]*/;
/** `35€ 99` is written with the cents raised. */
const CENTS_AFTER_SIGN = /^ ?€ ?(\d\d)(?![\d.,%]| ?[%€\p{L}])/u;
/** A dash is a minus only at the start of the text, and directly before the price. */
const MINUS = /^ ?(?:[-−]\p{Sc}?|\p{Sc}[-−])$/u;
const FREE = /^(?:free|gratis|gratuit|kostenlos|бесплатно)[.!]?$/i;
/** How far from a number its currency is looked for. */
const SIGN_LENGTH = 20;

/**
 * The amount and currency of a price as any locale writes it. Of several numbers, the first that has a currency counts.
 * One separator before three digits is taken to mark thousands: `1.299` is 1299.
 *
 * @example
 * ```ts
 * parsePrice('Now 1.299,50 €'); // => { amount: 1299.5, currency: 'EUR' }
 * parsePrice('Sold out'); // => undefined
 * ```
 */
export function parsePrice(text: string | null | undefined): Price | undefined {
  if (text === undefined || text === null) return undefined;
  checkText(text, "parsePrice()'s text");
  if (FREE.test(text.trim())) return { amount: 0, currency: undefined };
  let first: Price | undefined;
  for (const price of pricesIn(text)) {
    if (price.currency) return price;
    first ??= price;
  }
  return first;
}

/** Every number in a text that is not a percentage, with the currency that stands beside it. */
export function* pricesIn(written: string): Generator<Price> {
  const text = withAsciiDigits(written)
    .replace(/[\u200e\u200f]/g, '')
    .replace(/\s+/g, ' ');
  for (const { 0: digits, index } of text.matchAll(NUMBER)) {
    const before = text.slice(Math.max(0, index - SIGN_LENGTH), index);
    const after = text.slice(index + digits.length, index + digits.length + SIGN_LENGTH);
    if (/^ ?%/.test(after)) continue;

    const signBefore = currencyOf(SIGN_BEFORE.exec(before)?.[1] ?? '');
    const signAfter = currencyOf(SIGN_AFTER.exec(after.replace(REST_OF_RANGE, ''))?.[1] ?? '');
    const currency = chooseCurrency(signBefore, signAfter);
    const mayHaveRaisedCents = !signBefore && /^\d+(?:[ .]\d{3})*$/.test(digits);
    const cents = mayHaveRaisedCents ? CENTS_AFTER_SIGN.exec(after)?.[1] : undefined;
    const amount = amountOf(cents ? `${digits},${cents}` : digits, currency);
    yield { amount: MINUS.test(before) ? -amount : amount, currency };
  }
}

/** The sign before a number counts, unless it is a shared one: in `$25 CAD`, the code says more than the sign. */
function chooseCurrency(before: string | undefined, after: string | undefined): string | undefined {
  if (before && isCurrencyCode(before)) return before;
  return after ?? before;
}

/** Currencies whose minor unit is a thousandth. */
const THREE_DECIMALS = /^(?:BHD|JOD|KWD|OMR|TND)$/;

function amountOf(written: string, currency: string | undefined): number {
  const digits = written.replace(/[ '’]/g, '');
  const at = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
  if (at < 0) return Number(digits);

  // The last separator marks either thousands or the decimals. Any others mark thousands.
  const whole = digits.slice(0, at);
  const separator = digits[at];
  const rest = digits.slice(at + 1);
  const canBeFirstGroup = /^[1-9]\d{0,2}$/.test(written.slice(0, at)) && !THREE_DECIMALS.test(currency ?? '');
  const marksThousands = rest.length === 3 && (whole.includes(separator) || canBeFirstGroup);
  return Number(whole.replace(/[.,]/g, '') + (marksThousands ? '' : '.') + rest);
}

/** Arabic, Persian and full-width digits and separators, as ASCII. */
function withAsciiDigits(text: string): string {
  // In each of these ranges, a digit's value is the last hexadecimal digit of its code.
  return text
    .replace(/[\u0660-\u0669\u06f0-\u06f9\uff10-\uff19]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[\u066b\uff0e]/g, '.')
    .replace(/[\u066c\uff0c]/g, ',');
}
