import { types } from 'node:util';
import { flatten } from '../csv/csv-cells.js';
import { toPlain, toTyped } from '../plain-value.js';
import { xmlText } from '../xml/xml-text.js';

/** What a cell can hold. */
export type Cell = string | number | boolean | Date | null;

/** Excel's limit, in UTF-16 units. */
export const MAX_CELL_LENGTH = 32_767;
/** Positions in the workbook's list of cell formats. */
export const STYLE = { heading: 1, date: 2, quoted: 3, integer: 4 } as const;

const DAY_MS = 86_400_000;
const DAY_ZERO = Date.UTC(1899, 11, 30);
// Excel has no earlier dates, and counts a 29th of February in 1900.
const FIRST_DATE = Date.UTC(1900, 2, 1);
const END_OF_DATES = Date.UTC(10_000, 0, 1);
/** Excel keeps 15 digits of a number, and in its general format shows 11. */
const MAX_INTEGER = 1e15;
const MAX_GENERAL = 1e11;

/** What Excel would take for a formula or a number once someone edits the cell. */
const LOOKS_ACTIVE = /^\s*[=+\-@\d]/;
// Characters that XML forbids are written as `_x0002_`, so text that would read so has its underscore escaped.
const TO_ESCAPE = /[^\t\n\r -\ufffd]|_(?=x[\dA-Fa-f]{4}(?:_|[^\t\n\r -\ufffd]))/g;

/** The value of the field `name` as a cell. What Excel would round or cannot show is text. */
export function toCell(given: unknown, name: string, joinMultivalued: string): Cell {
  if (typeof given === 'string' || typeof given === 'boolean') return given;
  const value = toTyped(given, name);
  if (value === null) return null;
  if (typeof value === 'number' || typeof value === 'bigint') {
    const isWhole = typeof value === 'bigint' || Number.isSafeInteger(value);
    const number = Number(value);
    const fitsExcel = isWhole ? Math.abs(number) < MAX_INTEGER : Number.isFinite(number);
    if (fitsExcel) return number;
  }
  if (types.isDate(value) && value.getTime() >= FIRST_DATE && value.getTime() < END_OF_DATES) return value;
  return flatten(toPlain(value, name), joinMultivalued);
}

/** Cuts text into pieces that each fit a cell, never within a character. */
export function splitText(text: string): string[] {
  const pieces: string[] = [];
  for (let start = 0; start < text.length; ) {
    const wouldSplitPair = (text.codePointAt(start + MAX_CELL_LENGTH - 1) ?? 0) > 0xffff;
    const end = start + MAX_CELL_LENGTH - (wouldSplitPair ? 1 : 0);
    pieces.push(text.slice(start, end));
    start = end;
  }
  return pieces;
}

/** The element for a cell at a reference such as `B7`. */
export function cellXml(reference: string, cell: NonNullable<Cell>): string {
  if (typeof cell === 'string') return textXml(reference, cell, LOOKS_ACTIVE.test(cell) ? STYLE.quoted : 0);
  if (typeof cell === 'boolean') return `<c r="${reference}" t="b"><v>${Number(cell)}</v></c>`;
  if (typeof cell !== 'number') {
    return `<c r="${reference}" s="${STYLE.date}"><v>${(cell.getTime() - DAY_ZERO) / DAY_MS}</v></c>`;
  }
  const style = Number.isSafeInteger(cell) && Math.abs(cell) >= MAX_GENERAL ? ` s="${STYLE.integer}"` : '';
  return `<c r="${reference}"${style}><v>${cell}</v></c>`;
}

/** The element for a text cell. The text is inline, since a table of shared strings would have to be held in memory. */
export function textXml(reference: string, text: string, style: number): string {
  const escaped = text.replace(
    TO_ESCAPE,
    (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
  const content = `<is><t xml:space="preserve">${xmlText(escaped)}</t></is>`;
  return `<c r="${reference}"${style ? ` s="${style}"` : ''} t="inlineStr">${content}</c>`;
}

/** `A` for 0, `AA` for 26. */
export function columnLetters(index: number): string {
  const lastLetter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? lastLetter : columnLetters(Math.floor(index / 26) - 1) + lastLetter;
}
