/** UTF-32 comes first, as its mark begins with that of UTF-16. */
const MARKS = [
  { encoding: 'utf-8', bytes: [0xef, 0xbb, 0xbf] },
  { encoding: 'utf-32le', bytes: [0xff, 0xfe, 0, 0] },
  { encoding: 'utf-32be', bytes: [0, 0, 0xfe, 0xff] },
  { encoding: 'utf-16le', bytes: [0xff, 0xfe] },
  { encoding: 'utf-16be', bytes: [0xfe, 0xff] },
];

/** The encoding that the byte order mark at the start of some data names. */
export function findByteOrderMark(data: Uint8Array): string | undefined {
  // Nearly all data is ruled out by its first byte.
  if (data[0] > 0 && data[0] < 0xef) return undefined;
  return MARKS.find(({ bytes }) => bytes.every((byte, index) => data[index] === byte))?.encoding;
}
