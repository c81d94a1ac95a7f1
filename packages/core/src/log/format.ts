import { inspect } from 'node:util';
import { toError } from '../errors.js';
import type { LogRecord } from './logger.js';

type Redact = (text: string) => string;

const MAX_CAUSES = 5;

/** The stacks of an error and its causes. Other properties are left out, as they may hold a request's credentials. */
function describeError(thrown: unknown): string {
  const stacks: string[] = [];
  let cause = thrown;
  while (cause !== undefined && stacks.length <= MAX_CAUSES) {
    const error = toError(cause);
    stacks.push(error.stack ?? String(error));
    const wasError = error === cause;
    cause = wasError ? error.cause : undefined;
  }
  return stacks.join('\nCaused by: ');
}

const asText = (value: unknown) => (typeof value === 'string' ? value : inspect(value));

/**
 * Escapes control characters other than tabs, and indents every line after the first. That keeps scraped text from
 * controlling the terminal, and from passing for a log line of its own.
 */
export function escapeControlCharacters(text: string): string {
  return text.replace(/[^\P{Cc}\t]/gu, (char) =>
    char === '\n' ? '\n  ' : `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

function localTime(date: Date): string {
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 19).replace('T', ' ');
}

/** A record as text. `layout` is `LOG_FORMAT`, with placeholders such as `%(message)s`. */
export function formatText(layout: string, { level, name, message, fields }: LogRecord, redact: Redact): string {
  const { error, ...rest } = fields ?? {};
  let text = asText(message);
  if (Object.keys(rest).length > 0) text += ` ${inspect(rest, { breakLength: 120 })}`;
  if (error !== undefined) text += `\n${describeError(error)}`;

  const parts = new Map(Object.entries({ asctime: localTime(new Date()), name, levelname: level, message: text }));
  return layout.replace(/%\((\w+)\)s/g, (placeholder, key: string) =>
    escapeControlCharacters(redact(parts.get(key) ?? placeholder)),
  );
}

/** A record as one line of JSON. */
export function formatJson({ level, name, message, fields }: LogRecord, redact: Redact): string {
  const head = { time: new Date().toISOString(), level, name, message: asText(message) };
  const error = fields?.error === undefined ? undefined : describeError(fields.error);
  const replacer = (_key: string, value: unknown) => {
    if (typeof value === 'string') return redact(value);
    return typeof value === 'bigint' ? String(value) : value;
  };
  try {
    // `head` is spread twice, so that its keys come first and no field can replace them.
    return JSON.stringify({ ...head, ...fields, ...head, error }, replacer);
  } catch {
    // A field is circular. That is likely when the record is about an item that could not be exported.
    return JSON.stringify({ ...head, fields: inspect({ ...fields, error: undefined }), error }, replacer);
  }
}
