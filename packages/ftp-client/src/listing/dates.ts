import { isUtf8 } from 'node:buffer';
import { monthNumber } from './month-names.js';

const DAY_MS = 86_400_000;
/** Hours and minutes, and perhaps seconds, AM or PM, and a time zone's offset. */
const CLOCK = /(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?([ap]m)?(?:([+-]\d\d)(\d\d))?/i;

/** Reads `20240131235959.5`, the form of MDTM and MLSD, which is in UTC. */
export function parseTimestamp(text: string): Date | undefined {
  const match = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)(\.\d+)?(?!\d)/.exec(text);
  if (!match) return undefined;
  const [year, month, day, hour, minute, second] = match.slice(1).map(Number);
  return utc(year, month, day, (hour * 60 + minute) * 60 + second + Number(match[7] ?? 0));
}

/** What the dates of one listing are read against. */
export interface DateContext {
  readonly now: Date;
  /** Whether `03/05/2019` is in May. */
  readonly isDayFirst: boolean;
}

/** Whether a date in figures can only be one that starts with its day, as `31/05/2019` does. */
export function provesDayFirst(text: string): boolean {
  return /^(1[3-9]|2\d|3[01])[-/]\d\d?[-/]\d/.test(text);
}

/** Reads the date of a `LIST` line, given one character a byte. Unless it names its time zone, it is taken as UTC. */
export function parseListedDate(bytes: string, { now, isDayFirst }: DateContext): Date | undefined {
  const buffer = Buffer.from(bytes, 'latin1');
  const text = isUtf8(buffer) ? buffer.toString() : bytes;
  const clock = CLOCK.exec(text);
  const seconds = clock ? secondsOf(clock) : 0;
  const { year, month, day } = readDay(text.replace(clock?.[0] ?? '', ' ').trim(), isDayFirst);
  if (month === undefined) return undefined;
  if (year !== undefined) return utc(fullYear(year), month, day, seconds);

  // With no year, it is the latest such date that is not in the future. A day's margin allows for time zones,
  // and going back four years finds a 29 February.
  const latest = now.getTime() + DAY_MS;
  return [1, 0, -1, -2, -3, -4]
    .map((offset) => utc(now.getUTCFullYear() + offset, month, day, seconds))
    .find((candidate) => candidate !== undefined && candidate.getTime() <= latest);
}

/** A year of two digits lies between 1970 and 2069. */
function fullYear(year: number): number {
  if (year >= 100) return year;
  return year + (year < 70 ? 2000 : 1900);
}

/** Reads the part of a date that is left once its time has been removed. */
function readDay(text: string, isDayFirst: boolean): { year?: number; month?: number; day: number } {
  const numbers = (text.match(/\d+/g) ?? []).map(Number);
  const [first, second, third] = numbers;
  // Chinese, Japanese and Korean write the month as a number and a sign.
  const numberedMonth = /(\d+)[月월]/.exec(text);
  if (numberedMonth) {
    const year = numbers.find((number) => number > 31);
    const day = numbers.findLast((number) => number <= 31);
    const isDayBefore = /^\d\d? /.test(text);
    return { year, month: Number(numberedMonth[1]), day: isDayBefore ? first : (day ?? 0) };
  }
  const name = /[^\d\s.,/-]+/.exec(text)?.[0];
  if (name !== undefined) return { year: second, month: monthNumber(name), day: first };
  if (first > 31) return { year: first, month: second, day: third };
  const startsWithDay = text.includes('.') || first > 12 || (isDayFirst && second <= 12);
  return startsWithDay ? { year: third, month: second, day: first } : { year: third, month: first, day: second };
}

/** The seconds from midnight in UTC to a time that `CLOCK` has matched. */
function secondsOf(clock: RegExpExecArray): number {
  const [, hour, minute, second = '0', amOrPm, zoneHours = '+0', zoneMinutes = '0'] = clock;
  let hours = Number(hour);
  if (amOrPm) hours = (hours % 12) + (amOrPm.toLowerCase() === 'pm' ? 12 : 0);
  const zoneSign = zoneHours[0];
  const zone = Number(zoneHours) * 60 + Number(zoneSign + zoneMinutes);
  return (hours * 60 + Number(minute) - zone) * 60 + Number(second);
}

/** `undefined` for a day that does not exist, which `Date` would roll over into the next month. */
function utc(year: number, month: number, day: number, seconds: number): Date | undefined {
  const midnight = new Date(Date.UTC(year, month - 1, day));
  const exists = year <= 9999 && midnight.getUTCMonth() === month - 1 && midnight.getUTCDate() === day;
  return exists ? new Date(midnight.getTime() + Math.round(seconds * 1000)) : undefined;
}
