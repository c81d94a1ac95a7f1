const NOT_IN_NAME =
  /[^\w.\-\u00b7\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u1fff\u3001-\ud7ff]|[^\w.\-\u00b7\p{L}\p{M}\p{Nd}]/gu;
const NAME_START = /^[_\p{L}]/u;

/** A quick test that most text fails, and so skips the slower replacement. */
const MAY_NEED_ESCAPING = /[^\t\n -%'-;=?-\ud7ff]/;
const TO_ESCAPE = /[&<>]|[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
// A parser would read a bare carriage return as a line feed.
const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#13;' };

/** An element name for any text: what a name cannot hold becomes `_`, and one that cannot start so gains a `_`. */
export function xmlName(text: string): string {
  const name = text.replace(NOT_IN_NAME, '_');
  return NAME_START.test(name) ? name : `_${name}`;
}

/** Text as the content of an element. Characters that XML 1.0 forbids, even as references, become U+FFFD. */
export function xmlText(text: string): string {
  return MAY_NEED_ESCAPING.test(text) ? text.replace(TO_ESCAPE, (character) => ESCAPES[character] ?? '\ufffd') : text;
}

/** Text with U+FFFD for the characters that XML 1.0 forbids, and nothing escaped. */
export function allowedText(text: string): string {
  return text.replace(FORBIDDEN, '\ufffd');
}
