export type DateOrder = 'DMY' | 'MDY' | 'YMD';

const THREE_NUMBERS = /(?<![\d:]|\d[./-])(\d{4}|\d\d?)([./-]) ?(\d\d?)\2 ?(\d{4}|\d\d?)(?!\d|[:./-]\d)/;
/** Two numbers are a date only on their own or before a time, unlike those in "open 24/7". */
const TWO_NUMBERS = /^(\d\d?)\/(\d\d?)(?=$|,? \d\d?:\d\d)/;

/** The text with any numeric date rewritten as `2024-04-03`, or the reason why that could not be done. */
export type Rewritten = { kind: 'text'; text: string } | { kind: 'ambiguous'; date: string } | { kind: 'invalid' };

/**
 * Rewrites a numeric date in ISO form before chrono sees it. chrono would choose between day and month by itself, and
 * silently swap them if one did not fit.
 */
export function rewriteNumericDate(text: string, order: DateOrder | undefined, thisYear: number): Rewritten {
  const three = THREE_NUMBERS.exec(text);
  const found = three ?? TWO_NUMBERS.exec(text);
  if (!found) return { kind: 'text', text };

  const [a, b, c] = three ? [three[1], three[3], three[4]] : [found[1], found[2], String(thisYear)];
  const readings = { DMY: [c, b, a], MDY: [c, a, b], YMD: three ? [a, b, c] : [c, a, b] };
  // A year of four digits shows where it stands, whatever order was asked for.
  const startsWithYear = a.length === 4;
  const contradictsOrder = three !== null && order === 'YMD' && c.length === 4;
  let orders: DateOrder[] = ['DMY', 'MDY'];
  if (startsWithYear) orders = ['YMD'];
  else if (order !== undefined && !contradictsOrder) orders = [order];
  const dates = new Set(orders.flatMap((one) => dateOf(readings[one], thisYear) ?? []));

  if (dates.size === 0) return { kind: 'invalid' };
  if (dates.size > 1) return { kind: 'ambiguous', date: found[0] };
  const [date] = dates;
  return { kind: 'text', text: text.slice(0, found.index) + date + text.slice(found.index + found[0].length) };
}

/** A year of two digits is at most this far in the future. */
const YEARS_AHEAD = 20;

function dateOf([year, month, day]: string[], thisYear: number): string | undefined {
  if (year.length === 1) return undefined;
  if (year.length === 4) return isoDate(year, month, day);
  const latest = thisYear + YEARS_AHEAD;
  const fullYear = latest - ((latest - Number(year)) % 100);
  return isoDate(String(fullYear), month, day);
}

/** A date as `2024-04-03`, if the calendar has it. */
export function isoDate(year: string, month: string, day: string): string | undefined {
  const iso = `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  return new Date(iso).getUTCDate() === Number(day) ? iso : undefined;
}

/** The order in which all of these locales write dates. Plain `en` has none, as its speakers disagree. */
export function orderOf(locales: readonly string[]): DateOrder | undefined {
  const orders = new Set(locales.map(orderOfLocale));
  return orders.size === 1 ? [...orders][0] : undefined;
}

const ORDER_BY_FIRST_PART: Partial<Record<string, DateOrder>> = { day: 'DMY', month: 'MDY' };
const knownOrders = new Map<string, DateOrder | undefined>([['en', undefined]]);

function orderOfLocale(locale: string): DateOrder | undefined {
  if (!knownOrders.has(locale)) {
    const [first] = new Intl.DateTimeFormat(locale).formatToParts(0).filter(({ type }) => type !== 'literal');
    knownOrders.set(locale, ORDER_BY_FIRST_PART[first.type] ?? 'YMD');
  }
  return knownOrders.get(locale);
}
