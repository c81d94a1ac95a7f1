// The crawl's headers and cookies are strings of bytes, while the browser's are text. These convert by UTF-8.

export function asBytes(text: string): string {
  return Buffer.from(text).toString('latin1');
}

export function fromBytes(bytes: string): string {
  return Buffer.from(bytes, 'latin1').toString();
}
