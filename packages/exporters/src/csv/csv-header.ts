import { createRequire } from 'node:module';
import type Papa from 'papaparse';
import { cannotAppend } from '../errors.js';
import type { OldText } from '../old-text.js';
import { backslashEscape } from '../text-encoding.js';
import type { CsvDialect } from './csv-dialect.js';

const require = createRequire(import.meta.url);

/** Enough to tell a header from a title above it. */
const SAMPLE_ROWS = 20;
/** The first sign that some program takes for a delimiter, after one cell. */
const FIRST_DELIMITER = /^(?:"[^"]*"|[^"\n,;\t|]*)([,;\t|])/;
/** A first line that tells Excel the delimiter. It splits into two cells, and so could pass for a header. */
const DELIMITER_HINT = /^"?sep=."?[,;\t]*(\n|$)/i;
/** papaparse knows no `escapechar`, so an escaped sign passes through it as a lone surrogate from here on. */
const HIDDEN = 0xdc00;

/** The first row of an old file. Throws if the file is in another dialect, or has something above its header. */
export function readFirstRow({ head, isWhole }: OldText, dialect: CsvDialect, isHeader: boolean): string[] {
  const { parse }: typeof Papa = require('papaparse');
  const { delimiter, quotechar, escapechar } = dialect;
  const hide = (pair: string) => (pair[1] < '\x80' ? String.fromCharCode(HIDDEN + pair.charCodeAt(1)) : pair[1]);
  const escaped = escapechar === null ? head : head.replace(new RegExp(`${backslashEscape(escapechar)}.`, 'gs'), hide);
  // A file that was edited on two systems has both kinds of line ending.
  const text = escaped.replace(/\r\n?/g, '\n');
  const quoteChar = quotechar ?? '\udfff';
  const { data, errors } = parse<string[]>(text, { delimiter, quoteChar, newline: '\n', preview: SAMPLE_ROWS });
  const [first, ...rest] = data;

  if (isHeader && DELIMITER_HINT.test(text)) throw notAHeader(text, 'but a hint for Excel');
  const isDamaged = errors.some(({ row }) => row === 0) || (!isWhole && rest.length === 0);
  const found = FIRST_DELIMITER.exec(text)?.[1] ?? delimiter;
  if (found !== delimiter && (first.length === 1 || isDamaged)) {
    const [theirs, ours] = [JSON.stringify(found), JSON.stringify(delimiter)];
    throw cannotAppend(`Its delimiter is ${theirs}, and this export's ${ours}. Set the option delimiter to match.`);
  }
  if (isDamaged) throw cannotAppend('It does not begin with a row of CSV.');
  if (isHeader && isTitle(first, rest)) throw notAHeader(text, 'for the wider rows below');
  return first.map((cell) => cell.replace(/\p{Cs}/gu, (unit) => String.fromCharCode(unit.charCodeAt(0) - HIDDEN)));
}

function notAHeader(text: string, detail: string): Error {
  const line = JSON.stringify(text.split('\n', 1)[0].slice(0, 60));
  return cannotAppend(`Its first line, ${line}, is no header ${detail}. Remove what is above the header.`);
}

/** Whether most rows are wider than the first. */
function isTitle(first: string[], rest: string[][]): boolean {
  const widthOf = (row: string[]) => row.findLastIndex(Boolean) + 1;
  // A spreadsheet fills out a title's row with empty cells, but one field may have an empty name.
  const width = first.length - widthOf(first) > 1 ? widthOf(first) : first.length;
  const widths = rest.map(widthOf).filter(Boolean);
  return widths.filter((other) => other > width).length > widths.length / 2;
}

/** The same for a field's name and for the heading that a person, or the guard against formulae, has made of it. */
export function looseHeading(name: string): string {
  return name.replace(/^'/, '').replace(/\s+/g, ' ').trim().normalize().toLowerCase();
}
