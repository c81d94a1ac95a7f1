import { findGzip } from '@dragline/core/internal';
import { startsLikeJson, tryParseJson } from '@dragline/selectors/internal';

/** How files that are not text begin, in bytes read as Latin-1. */
const SIGNATURES = Object.entries({
  '\xd0\xcf\x11\xe0': 'an Office document, such as an .xls workbook',
  '%PDF-': 'a PDF file',
  '\xfd7zXZ\0': 'an xz file',
  '\x5d\0\0\x80\0': 'an LZMA file',
  '\x28\xb5\x2f\xfd': 'a Zstandard file',
  '\x04\x22\x4d\x18': 'an LZ4 file',
  '\x1f\x9d': 'a compress (.Z) file',
  '7z\xbc\xaf\x27\x1c': 'a 7z archive',
  'Rar!\x1a\x07': 'a RAR archive',
  'PAR1\x15': 'a Parquet file',
  'Obj\x01': 'an Avro file',
  'ARROW1\0': 'an Arrow file',
  'SQLite format 3\0': 'an SQLite database',
});
const HEAD_BYTES = 512;
const TAR_MAGIC_AT = 257;
/** Text may have a stray control character or two. In compressed data, about one in ten is. */
const MAX_CONTROL_SHARE = 0.05;
const MIN_CONTROLS = 8;

export const isZip = (body: Buffer) => ['PK\x03\x04', 'PK\x05\x06'].includes(body.toString('latin1', 0, 4));

/** What a body is, if it begins as a known kind of binary file does. */
export function binaryKindOf(body: Buffer): string | undefined {
  if (isZip(body)) return 'a ZIP archive, such as an .xlsx workbook';
  if (findGzip(body) >= 0) return 'a gzip file';
  const head = body.toString('latin1', 0, HEAD_BYTES);
  if (/^BZh\d1AY&SY/.test(head)) return 'a bzip2 file';
  if (['ustar\0', 'ustar  \0'].some((magic) => head.startsWith(magic, TAR_MAGIC_AT))) return 'a tar archive';
  return SIGNATURES.find(([signature]) => head.startsWith(signature))?.[1];
}

/** Whether decoded text has too many kinds of control character to be text. A few kinds serve as delimiters. */
export function looksBinary(sample: string): boolean {
  const head = [...sample.slice(0, HEAD_BYTES * 2)];
  const controls = head.filter((character) => character < ' ' && !'\t\n\r'.includes(character));
  return new Set(controls).size >= MIN_CONTROLS && controls.length > head.length * MAX_CONTROL_SHARE;
}

/** The format of a text, if that is unmistakable. The reader of another format names it when it refuses the text. */
export function textFormatOf(sample: string): 'HTML or XML' | 'JSON' | undefined {
  const start = sample.trimStart();
  if (/^<(!doctype |html|\?xml|(rss|feed|urlset)\s|[^>\n]+\sxmlns[:=])/i.test(start)) return 'HTML or XML';
  if (!startsLikeJson(start)) return undefined;
  // A row of CSV may begin with a bracket, or with a cell of JSON, but then goes on after it.
  const [line] = start.split(/[\r\n]/, 1);
  if (tryParseJson(line) !== undefined) return 'JSON';
  const continuesBelow = line === start || /[[{,]\s*$/.test(line);
  const opensLikeJson = /^[^[{]*[[{]\s*["[{]/.test(start);
  return continuesBelow && opensLikeJson ? 'JSON' : undefined;
}
