import { scan } from '../scan.js';
import { hideEscaped, restoreEscaped } from './csv-escapes.js';
import { afterLineEnd, endOfLine, readIrregularRecord } from './csv-repair.js';
import { type Dialect, type Newline, splitRegularRows } from './csv-split.js';

/** One row of a file, which may take several lines. */
export interface CsvRecord {
  readonly cells: string[];
  /** The line that it starts on, from 1. */
  readonly line: number;
  /** Why its cells cannot be trusted, if so. */
  readonly fault?: string;
}

/** A quote that stays open for this many characters is taken never to close, so that it cannot buffer a whole file. */
const MAX_QUOTED_LENGTH = 16_000_000;
/** How much text papaparse gets at a time. It limits the work that is wasted when a row turns out to be irregular. */
const WINDOW_LENGTH = 64 * 1024;

/** Splits text into records. Lines may end in CR, LF or both, also within one file. */
export function readRecords(chunks: Iterable<string>, dialect: Dialect): Generator<CsvRecord> {
  const { escapechar } = dialect;
  return escapechar
    ? restoreEscaped(splitRecords(hideEscaped(chunks, escapechar), dialect))
    : splitRecords(chunks, dialect);
}

/** papaparse reads each window up to its first irregular row, and {@link readIrregularRecord} reads the rest of it. */
function splitRecords(chunks: Iterable<string>, dialect: Dialect): Generator<CsvRecord> {
  let line = 1;
  let newline: Newline | undefined;

  return scan(chunks, function* (text, isLast) {
    let at = 0;
    while (at < text.length) {
      const window = text.slice(at, at + WINDOW_LENGTH);
      const windowEnd = at + window.length;
      newline ??= newlineAt(window, endOfLine(window, 0));
      for (const { cells, length, breaks } of splitRegularRows(window, dialect, newline ?? '\n')) {
        yield { cells, line };
        line += breaks + 1;
        at += length;
      }

      while (at < windowEnd) {
        const { cells, end, breaks, fault } = readIrregularRecord(text, at, dialect);
        // The next chunk may continue this record, if only with the LF after a CR.
        const mayContinue = !isLast && end + 1 >= text.length;
        const isRunawayQuote = fault !== undefined && end - at > MAX_QUOTED_LENGTH;
        if (mayContinue && !isRunawayQuote) return at;

        let lineEnd = end;
        if (fault === undefined) {
          yield { cells, line };
          line += breaks + 1;
        } else {
          // Only the first line is given up. The lines that a stray quote would swallow are read as rows of their own.
          lineEnd = endOfLine(text, at);
          yield { cells: text.slice(at, lineEnd).split(dialect.delimiter), line, fault };
          line++;
        }
        newline = newlineAt(text, lineEnd);
        at = afterLineEnd(text, lineEnd);
      }
    }
    return at;
  });
}

function newlineAt(text: string, at: number): Newline | undefined {
  return (['\r\n', '\n', '\r'] as const).find((newline) => text.startsWith(newline, at));
}
