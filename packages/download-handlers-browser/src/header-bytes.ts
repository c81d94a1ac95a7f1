/** The crawl's headers and cookies are strings of bytes, and the browser's are text. */
export function asBytes(text: string): string {
  return Buffer.from(text).toString('latin1');
}

export function fromBytes(bytes: string): string {
  return Buffer.from(bytes, 'latin1').toString();
}
