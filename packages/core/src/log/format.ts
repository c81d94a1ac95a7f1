import { inspect } from 'node:util';
import { toError } from '../errors.js';
import type { LogRecord } from './logger.js';

type Redact = (text: string) => string;

const MAX_CAUSES = 5;

/** Stacks alone: an error's other properties may hold a whole request, with its credentials. */
function describeError(thrown: unknown): string {
  const stacks: string[] = [];
  for (let cause = thrown; cause !== undefined && stacks.length <= MAX_CAUSES; ) {
    const error = toError(cause);
    stacks.push(error.stack ?? String(error));
    cause = error === cause ? error.cause : undefined;
  }
  return stacks.join('\nCaused by: ');
}

const asText = (value: unknown) => (typeof value === 'string' ? value : inspect(value));

/** Scraped text must not drive the terminal, or pass for a log line of its own. */
export function defuse(text: string): string {
  return text.replace(/[^\P{Cc}\t]/gu, (char) =>
    char === '\n' ? '\n  ' : `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

function localTime(date: Date): string {
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 19).replace('T', ' ');
}

export function formatText(layout: string, { level, name, message, fields }: LogRecord, redact: Redact): string {
  const { error, ...rest } = fields ?? {};
  let text = asText(message);
  if (Object.keys(rest).length > 0) text += ` ${inspect(rest, { breakLength: 120 })}`;
  if (error !== undefined) text += `\n${describeError(error)}`;

  const parts = new Map(Object.entries({ asctime: localTime(new Date()), name, levelname: level, message: text }));
  return layout.replace(/%\((\w+)\)s/g, (placeholder, key: string) => defuse(redact(parts.get(key) ?? placeholder)));
}

export function formatJson({ level, name, message, fields }: LogRecord, redact: Redact): string {
  const head = { time: new Date().toISOString(), level, name, message: asText(message) };
  const error = fields?.error === undefined ? undefined : describeError(fields.error);
  const replacer = (_key: string, value: unknown) =>
    typeof value === 'string' ? redact(value) : typeof value === 'bigint' ? String(value) : value;
  try {
    return JSON.stringify({ ...head, ...fields, ...head, error }, replacer);
  } catch {
    // A circular field, such as the very item that could not be exported.
    return JSON.stringify({ ...head, fields: inspect({ ...fields, error: undefined }), error }, replacer);
  }
}
