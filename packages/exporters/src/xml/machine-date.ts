import type { PlainValue } from '../plain-value.js';

const ISO_8601 = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/;
const RFC_822 = /^([A-Z][a-z]{2}, )?\d\d? [A-Z][a-z]{2} \d{4} \d\d:\d\d(:\d\d)? (GMT|UT|Z|[ECMP][SD]T|[+-]\d{4})$/;

/** Reads a date in ISO 8601, as a `Date` is exported, or in RFC 822, as HTTP has it. With no time zone it is in UTC. */
export function parseMachineDate(value: PlainValue): Date | undefined {
  if (typeof value !== 'string') return undefined;
  if (RFC_822.test(value)) return ifValid(new Date(value));
  const [, day, time = '00:00', zone = 'Z'] = ISO_8601.exec(value) ?? [];
  // `Date` would take 30 February for a day in March.
  const dayExists = day !== undefined && new Date(day).toJSON()?.startsWith(day);
  return dayExists ? ifValid(new Date(`${day}T${time}${zone}`)) : undefined;
}

const ifValid = (date: Date) => (Number.isNaN(date.getTime()) ? undefined : date);
