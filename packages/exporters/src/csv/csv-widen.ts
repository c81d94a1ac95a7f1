import type { FileTransform } from '../export-file.js';
import { FIRST_TRAIL_BYTE, type TextEncoding } from '../text-encoding.js';
import type { CsvCells } from './csv-cells.js';

const CR = 13;
const LF = 10;

/**
 * Fills out every row of a CSV file to `width` cells: with the last of `headings` in the first row, if there are any,
 * and with empty cells elsewhere. It only inserts bytes, so rows that another program wrote stay as they are.
 */
export function widenRows(width: number, headings: string[], cells: CsvCells, encoding: TextEncoding): FileTransform {
  const { unitSize } = encoding;
  const { dialect } = cells;
  const signs = [dialect.delimiter, dialect.quotechar, dialect.escapechar].map((sign) => sign?.charCodeAt(0) ?? -1);
  const [delimiter, quote, escaper] = signs;
  const leads = signs.some((sign) => sign >= FIRST_TRAIL_BYTE) ? encoding.leadBytes() : undefined;
  const mark = encoding.encode('\ufeff');
  const readUnit = encoding.codec.endsWith('be') ? 'readUIntBE' : 'readUIntLE';

  return async function* (chunks) {
    let isFirstChunk = true;
    let isHeader = headings.length > 0;
    let count = 1;
    let previous = LF;
    let isEscaped = false;
    let isAfterLead = false;
    let state: 'start' | 'bare' | 'quoted' | 'closed' = 'start';

    const padding = () => {
      // A blank line holds no cell, where any other holds one more than its delimiters.
      const held = previous === CR || previous === LF ? 0 : count;
      const added = isHeader ? headings.slice(held) : Array(Math.max(0, width - held)).fill(cells.empty);
      return encoding.encode((held === 0 ? added : ['', ...added]).join(dialect.delimiter));
    };

    for await (const chunk of chunks) {
      const parts: Buffer[] = [];
      let copied = 0;
      const hasMark = isFirstChunk && encoding.codec.startsWith('utf') && chunk.subarray(0, mark.length).equals(mark);
      isFirstChunk = false;
      for (let index = hasMark ? mark.length : 0; index < chunk.length; index += unitSize) {
        const unit = unitSize === 1 ? chunk[index] : chunk[readUnit](index, unitSize);
        const isLiteral: boolean = isEscaped || (isAfterLead && unit >= FIRST_TRAIL_BYTE);
        isEscaped = !isLiteral && unit === escaper;
        isAfterLead = !isLiteral && leads?.has(unit) === true;
        if (isLiteral) continue;

        if (state === 'quoted') state = unit === quote ? 'closed' : 'quoted';
        else if (unit === quote && state !== 'bare') state = 'quoted';
        else if (unit === delimiter) {
          count++;
          state = 'start';
        } else if (unit !== CR && unit !== LF) state = 'bare';
        else if (unit === CR || previous !== CR) {
          parts.push(chunk.subarray(copied, index), padding());
          [copied, count, state, isHeader] = [index, 1, 'start', false];
        }
        previous = unit;
      }
      yield Buffer.concat([...parts, chunk.subarray(copied)]);
    }
  };
}
