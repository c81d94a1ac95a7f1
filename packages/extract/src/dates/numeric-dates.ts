export type DateOrder = 'DMY' | 'MDY' | 'YMD';

const THREE_NUMBERS = /(?<![\d:]|\d[./-])(\d{4}|\d\d?)([./-]) ?(\d\d?)\2 ?(\d{4}|\d\d?)(?!\d|[:./-]\d)/;
/** Two numbers are a date only on their own or before a time, unlike those in "open 24/7". */
const TWO_NUMBERS = /^(\d\d?)\/(\d\d?)(?=$|,? \d\d?:\d\d)/;

/** A text whose date is in digits alone, with that date as `2024-04-03`, or why it cannot be written so. */
export type Rewritten = { kind: 'text'; text: string } | { kind: 'ambiguous'; date: string } | { kind: 'invalid' };

/** chrono decides between day and month by itself, and swaps them if one does not fit. It is given no such choice. */
export function rewriteNumericDate(text: string, order: DateOrder | undefined, thisYear: number): Rewritten {
  const three = THREE_NUMBERS.exec(text);
  const found = three ?? TWO_NUMBERS.exec(text);
  if (!found) return { kind: 'text', text };

  const [a, b, c] = three ? [three[1], three[3], three[4]] : [found[1], found[2], String(thisYear)];
  const readings = { DMY: [c, b, a], MDY: [c, a, b], YMD: three ? [a, b, c] : [c, a, b] };
  // A year of four digits shows where it stands, whatever the order.
  const isOrderPossible = order !== undefined && !(three && order === 'YMD' && c.length === 4);
  const orders: DateOrder[] = a.length === 4 ? ['YMD'] : isOrderPossible ? [order] : ['DMY', 'MDY'];
  const dates = new Set(orders.flatMap((one) => dateOf(readings[one], thisYear) ?? []));

  if (dates.size === 0) return { kind: 'invalid' };
  if (dates.size > 1) return { kind: 'ambiguous', date: found[0] };
  return { kind: 'text', text: text.slice(0, found.index) + [...dates][0] + text.slice(found.index + found[0].length) };
}

/** A year of two digits is at most this far in the future. */
const YEARS_AHEAD = 20;

function dateOf([year, month, day]: string[], thisYear: number): string | undefined {
  if (year.length === 1) return undefined;
  const latest = thisYear + YEARS_AHEAD;
  return isoDate(year.length === 4 ? year : String(latest - ((latest - Number(year)) % 100)), month, day);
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

const knownOrders = new Map<string, DateOrder | undefined>([['en', undefined]]);

function orderOfLocale(locale: string): DateOrder | undefined {
  if (!knownOrders.has(locale)) {
    const parts = new Intl.DateTimeFormat(locale).formatToParts(0).filter(({ type }) => type !== 'literal');
    knownOrders.set(locale, parts[0].type === 'day' ? 'DMY' : parts[0].type === 'month' ? 'MDY' : 'YMD');
  }
  return knownOrders.get(locale);
}
