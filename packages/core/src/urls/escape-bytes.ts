/** Escapes each raw byte outside ASCII. Servers put UTF-8 and legacy encodings alike in URLs, and want them back. */
export function escapeBytes(latin1: string): string {
  return latin1.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}
