// papaparse's `escapeChar` applies only to a quote inside quotes. Python's applies to any character anywhere, and files
// from MySQL and Python use it that way. So an escaped character is disguised as a lone surrogate while the text is
// split into cells, and restored afterwards. Decoded text never holds a lone surrogate of its own.
import type { CsvRecord } from './csv-records.js';
import { countLineBreaks } from './csv-split.js';

const FIRST_HIDDEN = 0xdc00;
const HIDDEN_COUNT = 0x400;
const HIDDEN = /[\udc00-\udfff]/gu;

/** Removes the escape characters from a text, and disguises the character after each. */
export function* hideEscaped(chunks: Iterable<string>, escapechar: string): Generator<string> {
  const escaped = new RegExp(`${escapechar.replace(/\W/, '\\$&')}(.?)`, 'gs');
  let carried = '';
  for (const chunk of chunks) {
    const text = carried + chunk;
    carried = '';
    yield text.replace(escaped, (_, character: string) => {
      // The chunk ends with an escape character, which applies to the start of the next chunk.
      if (character === '') carried = escapechar;
      const code = character.charCodeAt(0);
      return code < HIDDEN_COUNT ? String.fromCharCode(FIRST_HIDDEN + code) : character;
    });
  }
  yield carried;
}

/** Restores the disguised characters. Escaped line breaks among them are added to the line numbers. */
export function* restoreEscaped(records: Iterable<CsvRecord>): Generator<CsvRecord> {
  let hiddenBreaks = 0;
  for (const record of records) {
    const line = record.line + hiddenBreaks;
    const cells = record.cells.map((cell) => {
      const restored = cell.replace(HIDDEN, (hidden) => String.fromCharCode(hidden.charCodeAt(0) - FIRST_HIDDEN));
      hiddenBreaks += countLineBreaks(restored) - countLineBreaks(cell);
      return restored;
    });
    yield { ...record, cells, line };
  }
}
