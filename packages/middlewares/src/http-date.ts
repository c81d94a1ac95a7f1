/** A date in any of HTTP's three forms, in Unix milliseconds. `Date.parse` alone would find a date in `-1`. */
export function parseHttpDate(value: string | undefined): number | undefined {
  if (value === undefined || !/\d:\d\d:\d\d/.test(value)) return undefined;
  // The asctime form names no zone, nor do careless servers. Such a date would be read as local time.
  const lacksZone = /( \d{4}|:\d\d:\d\d)$/.test(value);
  const time = Date.parse(lacksZone ? `${value} GMT` : value);
  return Number.isNaN(time) ? undefined : time;
}
