import type { Component, ParsedComponents, ParsedResult } from 'chrono-node';
import { checkText, ExtractError } from '../errors.js';
import { collapseWhitespace } from '../nodes.js';
import { LANGUAGES, languageOf, parserFor } from './languages.js';
import { type DateOrder, orderOf, rewriteNumericDate } from './numeric-dates.js';
import { instantOf, offsetAt } from './time-zones.js';

export interface ParseDateOptions {
  /** The IANA zone of a time that names none, such as `Europe/Paris`. The default is UTC, on every machine. */
  timeZone?: string;
  /** The languages to try, such as `de` or `en-GB`. They also give the order of day and month. By default, all. */
  languages?: readonly string[];
  /** How to read a date such as `03/04/2024`. */
  order?: DateOrder;
  /** What "yesterday" and "2 hours ago" count from. */
  now?: Date;
}

const MAX_LENGTH = 1000;
const MINUTE = 60_000;

/**
 * The date in a short text, written out, in digits or relative to now. A date with no time is at midnight.
 * If day and month could be either way round and no option tells, the result is `undefined`, with a warning.
 *
 * @example
 * ```ts
 * parseDate('3. April 2024, 14:30', { timeZone: 'Europe/Berlin' }); // => new Date('2024-04-03T12:30Z')
 * parseDate('03/04/2024', { order: 'DMY', timeZone: 'UTC' }); // => new Date('2024-04-03T00:00Z')
 * ```
 */
export function parseDate(text: string | null | undefined, options: ParseDateOptions = {}): Date | undefined {
  const { timeZone = 'UTC', languages = [], now = new Date() } = options;
  checkOptions({ ...options, languages, now });
  const tried = languages.map(languageOf);
  const offset = offsetAt(now.getTime(), timeZone);
  if (text === undefined || text === null) return undefined;
  checkText(text, "parseDate()'s text");
  const line = collapseWhitespace(text);
  if (line.length > MAX_LENGTH) {
    throw new ExtractError(
      'EXTRACT_LIMIT',
      `parseDate() reads up to ${MAX_LENGTH} characters. Select the date's own element.`,
    );
  }

  const thisYear = new Date(now.getTime() + offset).getUTCFullYear();
  const rewritten = rewriteNumericDate(line, options.order ?? orderOf(languages), thisYear);
  if (rewritten.kind === 'ambiguous') warnOfAmbiguity(rewritten.date);
  if (rewritten.kind !== 'text') return undefined;

  const readAt = (instant: Date) => bestMatch(rewritten.text, tried, { instant, timezone: offset / MINUTE })?.start;
  const parts = readAt(now);
  if (!parts) return undefined;
  if (parts.isCertain('timezoneOffset')) return parts.date();

  // chrono puts a date with no time at noon, while "yesterday" keeps the current time. If it is noon now, the two look
  // alike, so the text is read again a minute later: only the relative date moves.
  const isAtNoon = (some?: ParsedComponents) =>
    some?.get('hour') === 12 && !some.get('minute') && !some.isCertain('hour');
  const isNoonNow = new Date(now.getTime() + offset).getUTCHours() === 12;
  const hasNoTime = isAtNoon(parts) && (!isNoonNow || isAtNoon(readAt(new Date(now.getTime() + MINUTE))));
  return new Date(instantOf(clockTime(parts, hasNoTime), timeZone));
}

function checkOptions({ order, languages, now }: ParseDateOptions): void {
  const refuse = (problem: string) => new ExtractError('INVALID_ARGUMENT', `parseDate()'s ${problem}.`);
  if (order !== undefined && !['DMY', 'MDY', 'YMD'].includes(order)) throw refuse('order is "DMY", "MDY" or "YMD"');
  if (!Array.isArray(languages)) throw refuse("languages are a list, such as ['de']");
  if (typeof now?.getTime !== 'function' || Number.isNaN(now.getTime())) throw refuse('now must be a valid Date');
}

/** The longest date that any language finds. With no languages given, English is assumed and the others are tried. */
function bestMatch(
  text: string,
  languages: string[],
  reference: { instant: Date; timezone: number },
): ParsedResult | undefined {
  let best: ParsedResult | undefined;
  for (const language of languages.length > 0 ? languages : LANGUAGES) {
    const isExpected = languages.length > 0 || language === 'en';
    const match = parserFor(language)
      .parse(text, reference)
      .find((found) => isDate(found, text, isExpected));
    if (match && match.text.length > (best?.text.length ?? 0)) best = match;
    if (best && coversWholeText(best, text)) break;
  }
  return best;
}

function coversWholeText(match: ParsedResult, text: string): boolean {
  return !/[\p{L}\d]/u.test(text.replace(match.text, ''));
}

/** Rejects chrono's false matches. It takes "Sun cream" for a Sunday, and "31 February 2024" for the whole month. */
function isDate(match: ParsedResult, text: string, isExpectedLanguage: boolean): boolean {
  const { start, index } = match;
  // A valid date such as `3/4` has already been rewritten, so one that is still in this form is not a date.
  if (/(?<![\d/])\d\d?\/\d\d?(?!\d)/.test(match.text)) return false;
  if (coversWholeText(match, text)) return true;
  if (start.tags().has('casualReference/now')) return /\bjust now\b/i.test(text);
  // A number just before the month is a day that chrono has dropped because the month does not have it.
  const dropsDay = !start.isCertain('day') && /\d\p{L}{0,2}\W{0,2}(?:\p{L}{2} )?$/u.test(text.slice(0, index));
  if (dropsDay || !start.isCertain('month')) return false;
  if (/\d/.test(match.text)) return start.isCertain('day') || start.isCertain('year');
  return isExpectedLanguage && start.isCertain('year');
}

/** The date and time on the local clock, expressed as if they were UTC. */
function clockTime(parts: ParsedComponents, atMidnight: boolean): number {
  const get = (name: Component) => parts.get(name) ?? 0;
  const time = new Date(0);
  time.setUTCFullYear(get('year'), get('month') - 1, get('day'));
  if (!atMidnight) time.setUTCHours(get('hour'), get('minute'), get('second'), get('millisecond'));
  return time.getTime();
}

let hasWarned = false;

function warnOfAmbiguity(date: string): void {
  if (hasWarned) return;
  hasWarned = true;
  const message = `parseDate() returns undefined for dates like ${date}, whose day and month could be either way round.`;
  process.emitWarning(`${message} Pass { order: 'DMY' } or { order: 'MDY' }.`, { code: 'AMBIGUOUS_DATE' });
}
