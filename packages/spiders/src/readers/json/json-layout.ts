import { findJsonWrapper, tryParseJson } from '@dragline/selectors/internal';
import { invalidDataFile } from '../data-file.js';
import { textFormatOf } from '../file-kinds.js';
import { JsonCursor } from './json-cursor.js';

/**
 * How a file holds its JSON.
 * - `lines`: one value to a line. A damaged value spoils only its own line.
 * - `values`: a value may span several lines, or share one. `start` is the length of a prefix such as `)]}'` or the
 *   opening of a JSONP call, and `isCall` says that it is the latter.
 */
export type JsonLayout = { kind: 'lines' } | { kind: 'values'; start: number; isCall: boolean };

const LINES: JsonLayout = { kind: 'lines' };
const VALUES: JsonLayout = { kind: 'values', start: 0, isCall: false };
const LINES_TRIED = 10;

/** Works out the layout from the start of a file. */
export function detectJsonLayout(sample: string): JsonLayout {
  const wrapper = findJsonWrapper(sample);
  if (wrapper) return { kind: 'values', ...wrapper };

  const lines = sample.split(/[\r\n]+/).map((line) => line.replaceAll('\x1e', '').trim());
  const [first = '', ...others] = lines.filter((line) => line !== '');
  const isJson = (line: string) => tryParseJson(line) !== undefined;
  // An array on a line of its own is a row if more lines follow, and otherwise holds the rows.
  if (first.startsWith('[')) return others[0]?.startsWith('[') && isJson(first) ? LINES : VALUES;
  if (first.startsWith('{')) {
    if (isJson(first)) return LINES;
    if (others.length === 0) return holdsSeveral(first) ? VALUES : LINES;
    // The first line is either a damaged row of JSON Lines, or the start of a value that spans lines.
    const isDamagedLine = !first.endsWith('[') && others[0].startsWith('{') && isJson(others[0]);
    return isDamagedLine ? LINES : VALUES;
  }

  const format = textFormatOf(sample);
  if (format) throw invalidDataFile(`The data file is ${format}, not JSON.`);
  if (first === '' || isJson(first)) return LINES;
  // The file may have a title, or have lost its beginning.
  if (others.slice(0, LINES_TRIED).some((line) => line.startsWith('{') && isJson(line))) return LINES;
  throw invalidDataFile(`The data file is not JSON. It begins ${JSON.stringify(first.slice(0, 100))}.`);
}

function holdsSeveral(line: string): boolean {
  const cursor = new JsonCursor([line]);
  return cursor.skipValue() && cursor.peek() !== '';
}
