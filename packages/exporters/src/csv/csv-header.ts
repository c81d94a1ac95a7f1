import { createRequire } from 'node:module';
import type Papa from 'papaparse';
import { cannotAppend } from '../errors.js';
import type { OldText } from '../old-text.js';
import { backslashEscape } from '../text-encoding.js';
import type { CsvDialect } from './csv-dialect.js';

const require = createRequire(import.meta.url);

/** Enough to tell a header from a title above it. */
const SAMPLE_ROWS = 20;
/** Captures the character after the first cell, if it is one that programs commonly use as a delimiter. */
const FIRST_DELIMITER = /^(?:"[^"]*"|[^"\n,;\t|]*)([,;\t|])/;
/** A first line that tells Excel the delimiter. It splits into two cells, and so could pass for a header. */
const DELIMITER_HINT = /^"?sep=."?[,;\t]*(\n|$)/i;
/**
 * papaparse does not support `escapechar`. So each escaped ASCII character is hidden from it as a lone surrogate, by
 * adding this to its code, and restored afterwards.
 */
const HIDDEN = 0xdc00;

/** The first row of an old file. Throws if the file is in another dialect, or has something above its header. */
export function readFirstRow({ head, isWhole }: OldText, dialect: CsvDialect, isHeader: boolean): string[] {
  const { parse }: typeof Papa = require('papaparse');
  const { delimiter, quotechar, escapechar } = dialect;
  const escaped = escapechar === null ? head : hideEscaped(head, escapechar);
  // A file that was edited on two systems has both kinds of line ending.
  const text = escaped.replace(/\r\n?/g, '\n');
  // papaparse cannot turn quoting off, so it is given a quote character that never occurs.
  const quoteChar = quotechar ?? '\udfff';
  const { data, errors } = parse<string[]>(text, { delimiter, quoteChar, newline: '\n', preview: SAMPLE_ROWS });
  const [first, ...rest] = data;

  if (isHeader && DELIMITER_HINT.test(text)) throw notAHeader(text, 'but a hint for Excel');
  const isDamaged = errors.some(({ row }) => row === 0) || (!isWhole && rest.length === 0);
  const found = FIRST_DELIMITER.exec(text)?.[1] ?? delimiter;
  if (found !== delimiter && (first.length === 1 || isDamaged)) {
    const theirs = JSON.stringify(found);
    const ours = JSON.stringify(delimiter);
    throw cannotAppend(`Its delimiter is ${theirs}, and this export's ${ours}. Set the option delimiter to match.`);
  }
  if (isDamaged) throw cannotAppend('It does not begin with a row of CSV.');
  if (isHeader && isTitle(first, rest)) throw notAHeader(text, 'for the wider rows below');
  return first.map(restoreEscaped);
}

function hideEscaped(text: string, escapechar: string): string {
  const escapeSequence = new RegExp(`${backslashEscape(escapechar)}(.)`, 'gs');
  return text.replace(escapeSequence, (_, character: string) =>
    character < '\x80' ? String.fromCharCode(HIDDEN + character.charCodeAt(0)) : character,
  );
}

function restoreEscaped(cell: string): string {
  return cell.replace(/\p{Cs}/gu, (unit) => String.fromCharCode(unit.charCodeAt(0) - HIDDEN));
}

function notAHeader(text: string, detail: string): Error {
  const line = JSON.stringify(text.split('\n', 1)[0].slice(0, 60));
  return cannotAppend(`Its first line, ${line}, is no header ${detail}. Remove what is above the header.`);
}

/** Whether the first row is a title rather than a header, which shows in most other rows being wider. */
function isTitle(first: string[], rest: string[][]): boolean {
  const widthOf = (row: string[]) => row.findLastIndex(Boolean) + 1;
  // A spreadsheet pads a title's row with empty cells. A single one is not padding, as a field may have an empty name.
  const isPadded = first.length - widthOf(first) > 1;
  const width = isPadded ? widthOf(first) : first.length;
  const widths = rest.map(widthOf).filter(Boolean);
  return widths.filter((other) => other > width).length > widths.length / 2;
}

/** Normalizes a heading, so that it still matches its field after changes of case or spacing, or with a leading `'`. */
export function looseHeading(name: string): string {
  return name.replace(/^'/, '').replace(/\s+/g, ' ').trim().normalize().toLowerCase();
}
