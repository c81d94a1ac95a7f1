import { ExtractError } from '../errors.js';

const DAY = 86_400_000;

/** Making a format takes far longer than using it. */
const formats = new Map<string, Intl.DateTimeFormat>();

function formatFor(timeZone: string): Intl.DateTimeFormat {
  try {
    const format = formats.get(timeZone) ?? new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
    formats.set(timeZone, format);
    return format;
  } catch {
    throw new ExtractError(
      'INVALID_ARGUMENT',
      `"${timeZone}" is not a time zone. Use an IANA name, such as Europe/Paris.`,
    );
  }
}

/** By how many milliseconds the clocks of a zone are ahead of UTC at an instant. */
export function offsetAt(instant: number, timeZone: string): number {
  const match = /GMT([-+])(\d+):(\d+)(?::(\d+))?/.exec(formatFor(timeZone).format(instant));
  if (match === null) return 0;
  const [, sign, hours, minutes, seconds = 0] = match;
  const milliseconds = (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000;
  return sign === '-' ? -milliseconds : milliseconds;
}

/**
 * The instant at which the clocks of a zone show a time, which is given as if it were UTC. As in `Temporal`, a time that
 * comes twice is the earlier one, and a time that is skipped moves forward.
 */
export function instantOf(clockTime: number, timeZone: string): number {
  // The offsets of a day before and a day after cover both sides of any change of the clocks.
  const [earlier, later] = [-DAY, DAY].map((shift) => clockTime - offsetAt(clockTime + shift, timeZone));
  return [earlier, later].find((instant) => instant + offsetAt(instant, timeZone) === clockTime) ?? earlier;
}
