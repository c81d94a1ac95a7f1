// papaparse's own `escapeChar` covers only a quote inside quotes. Python's covers any character anywhere, and files from
// MySQL and Python use it so. An escaped sign therefore passes through the reader as a lone surrogate, which decoded
// text never holds.
import type { CsvRecord } from './csv-records.js';
import { countLineBreaks } from './csv-split.js';

const FIRST_HIDDEN = 0xdc00;
const HIDDEN_COUNT = 0x400;
const HIDDEN = /[\udc00-\udfff]/gu;

/** Takes the escape characters out of a text, and hides the character after each. */
export function* hideEscaped(chunks: Iterable<string>, escapechar: string): Generator<string> {
  const escaped = new RegExp(`${escapechar.replace(/\W/, '\\$&')}(.?)`, 'gs');
  let carried = '';
  for (const chunk of chunks) {
    const text = carried + chunk;
    carried = '';
    yield text.replace(escaped, (_, character: string) => {
      if (character === '') carried = escapechar;
      const code = character.charCodeAt(0);
      return code < HIDDEN_COUNT ? String.fromCharCode(FIRST_HIDDEN + code) : character;
    });
  }
  yield carried;
}

/** Puts back what {@link hideEscaped} hid, and counts the line breaks among it. */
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
