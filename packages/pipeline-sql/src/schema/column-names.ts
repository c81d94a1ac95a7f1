import { createHash } from 'node:crypto';

/** PostgreSQL's limit, past which it would cut a name short in silence. */
export const MAX_NAME_BYTES = 63;

/** Every table of PostgreSQL has these. */
const SYSTEM_COLUMNS = /^(tableoid|ctid|[cx]m(in|ax))$/;
const NOT_STORABLE = /[\0\p{Surrogate}]/gu;

/** Text with U+FFFD for what a database cannot hold: NUL, and half of a surrogate pair. */
export function storableText(text: string): string {
  return text.replace(NOT_STORABLE, '\ufffd');
}

/** The name of a field's column, which is the same in every database. Quoting makes any other name safe as it is. */
export function columnName(field: string): string {
  const name = storableText(field);
  if (name === '' || SYSTEM_COLUMNS.test(name)) return `${name}_`;
  if (Buffer.byteLength(name) <= MAX_NAME_BYTES) return name;

  // A long name is cut between characters, and ends in a hash so that it stays distinct.
  const suffix = `_${createHash('sha256').update(foldCase(name)).digest('hex').slice(0, 8)}`;
  const { read } = new TextEncoder().encodeInto(name, new Uint8Array(MAX_NAME_BYTES - suffix.length));
  return name.slice(0, read) + suffix;
}

/** Lower-cases ASCII letters only, as SQLite does when it compares names. */
export function foldCase(name: string): string {
  return name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}
