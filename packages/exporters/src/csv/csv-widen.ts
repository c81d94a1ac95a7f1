import type { FileTransform } from '../export-file.js';
import { FIRST_TRAIL_BYTE, type TextEncoding } from '../text-encoding.js';
import type { CsvCells } from './csv-cells.js';

const CR = 13;
const LF = 10;

/** Where the scan is within a cell. `closed` follows a closing quote, which may be the first of a doubled one. */
type CellState = 'start' | 'unquoted' | 'quoted' | 'closed';

/**
 * Pads every row of a CSV file to `width` cells. The first row gets the `headings` that it lacks, if any are given, and
 * the others get empty cells. It only inserts bytes, so rows that another program wrote stay as they are.
 */
export function widenRows(width: number, headings: string[], cells: CsvCells, encoding: TextEncoding): FileTransform {
  const { unitSize } = encoding;
  const { dialect } = cells;
  const specials = [dialect.delimiter, dialect.quotechar, dialect.escapechar].map((text) => text?.charCodeAt(0) ?? -1);
  const [delimiter, quote, escaper] = specials;
  // Two-byte characters matter only if their second byte could be mistaken for a special character.
  const leadBytes = specials.some((code) => code >= FIRST_TRAIL_BYTE) ? encoding.leadBytes() : undefined;
  const bom = encoding.encode('\ufeff');
  const readUnit = encoding.codec.endsWith('be') ? 'readUIntBE' : 'readUIntLE';

  return async function* (chunks) {
    let isFirstChunk = true;
    let isHeader = headings.length > 0;
    let cellCount = 1;
    let previous = LF;
    let isEscaped = false;
    let isAfterLeadByte = false;
    let cellState: CellState = 'start';

    const padding = () => {
      const isBlankLine = previous === CR || previous === LF;
      const present = isBlankLine ? 0 : cellCount;
      const added = isHeader ? headings.slice(present) : Array(Math.max(0, width - present)).fill(cells.empty);
      // The empty string puts a delimiter between the row's last cell and the first added one.
      return encoding.encode((isBlankLine ? added : ['', ...added]).join(dialect.delimiter));
    };

    for await (const chunk of chunks) {
      const parts: Buffer[] = [];
      let copied = 0;
      const hasBom = isFirstChunk && encoding.codec.startsWith('utf') && chunk.subarray(0, bom.length).equals(bom);
      isFirstChunk = false;
      for (let index = hasBom ? bom.length : 0; index < chunk.length; index += unitSize) {
        const unit = unitSize === 1 ? chunk[index] : chunk[readUnit](index, unitSize);
        const isLiteral: boolean = isEscaped || (isAfterLeadByte && unit >= FIRST_TRAIL_BYTE);
        isEscaped = !isLiteral && unit === escaper;
        isAfterLeadByte = !isLiteral && leadBytes?.has(unit) === true;
        if (isLiteral) continue;

        if (cellState === 'quoted') {
          if (unit === quote) cellState = 'closed';
        } else if (unit === quote && cellState !== 'unquoted') {
          cellState = 'quoted';
        } else if (unit === delimiter) {
          cellCount++;
          cellState = 'start';
        } else if (unit !== CR && unit !== LF) {
          cellState = 'unquoted';
        } else if (unit === CR || previous !== CR) {
          // The row ends here. The LF of a CRLF does not get this far.
          parts.push(chunk.subarray(copied, index), padding());
          copied = index;
          cellCount = 1;
          cellState = 'start';
          isHeader = false;
        }
        previous = unit;
      }
      yield Buffer.concat([...parts, chunk.subarray(copied)]);
    }
  };
}
