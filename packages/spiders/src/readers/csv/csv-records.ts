import { scan } from '../scan.js';
import { hideEscaped, restoreEscaped } from './csv-escapes.js';
import { afterLineEnd, endOfLine, mendRecord } from './csv-mend.js';
import { type Dialect, type Newline, splitSoundRows } from './csv-split.js';

/** One row of a file, which may take several lines. */
export interface CsvRecord {
  readonly cells: string[];
  /** The line that it starts on, from 1. */
  readonly line: number;
  /** Why its cells cannot be trusted, if so. */
  readonly fault?: string;
}

/** A quote that has been open for this many characters is taken never to close, so that it cannot hold a whole feed. */
const MAX_QUOTED = 16_000_000;
/** How much papaparse is given at a time, and so the most that one damaged row can make it read in vain. */
const WINDOW = 64 * 1024;

/** Splits text into records. Lines may end in CR, LF or both, also within one file. */
export function readRecords(chunks: Iterable<string>, dialect: Dialect): Generator<CsvRecord> {
  const { escapechar } = dialect;
  return escapechar
    ? restoreEscaped(splitRecords(hideEscaped(chunks, escapechar), dialect))
    : splitRecords(chunks, dialect);
}

/** papaparse reads each window up to its first damaged row, and {@link mendRecord} the rest of that window. */
function splitRecords(chunks: Iterable<string>, dialect: Dialect): Generator<CsvRecord> {
  let line = 1;
  let newline: Newline | undefined;

  return scan(chunks, function* (text, isLast) {
    let at = 0;
    while (at < text.length) {
      const window = text.slice(at, at + WINDOW);
      const windowEnd = at + window.length;
      newline ??= newlineAt(window, endOfLine(window, 0));
      for (const { cells, length, breaks } of splitSoundRows(window, dialect, newline ?? '\n')) {
        yield { cells, line };
        line += breaks + 1;
        at += length;
      }

      while (at < windowEnd) {
        const { cells, end, breaks, fault } = mendRecord(text, at, dialect);
        // What follows may go on with the record, if only with the LF after a CR.
        if (!isLast && end + 1 >= text.length && !(fault && end - at > MAX_QUOTED)) return at;
        // The rows that a stray quote would swallow are read as rows of their own.
        const lineEnd = fault === undefined ? end : endOfLine(text, at);
        if (fault === undefined) yield { cells, line };
        else yield { cells: text.slice(at, lineEnd).split(dialect.delimiter), line, fault };
        line += fault === undefined ? breaks + 1 : 1;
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
