import { findJsonWrapper, tryParseJson } from '@dragline/selectors/internal';
import { invalidFeed } from '../feed-text.js';
import { textFormatOf } from '../file-kinds.js';
import { JsonCursor } from './json-cursor.js';

/**
 * How a file holds its JSON. In `lines`, a damaged value spoils only its own line. `values` may take several lines
 * each, or share one, and come after a guard or inside JSONP if `start` is not 0.
 */
export type JsonLayout = { kind: 'lines' } | { kind: 'values'; start: number; isCall: boolean };

const LINES: JsonLayout = { kind: 'lines' };
const VALUES: JsonLayout = { kind: 'values', start: 0, isCall: false };
const LINES_TRIED = 10;

/** Works out the layout from the start of a file. */
export function detectJsonLayout(sample: string): JsonLayout {
  const wrapper = findJsonWrapper(sample);
  if (wrapper) return { kind: 'values', ...wrapper };

  const [first = '', ...others] = sample.split(/[\r\n]+/).flatMap((line) => line.replaceAll('\x1e', '').trim() || []);
  const isJson = (line: string) => tryParseJson(line) !== undefined;
  // An array on a line of its own is a row if more lines follow, and otherwise holds the rows.
  if (first.startsWith('[')) return others[0]?.startsWith('[') && isJson(first) ? LINES : VALUES;
  if (first.startsWith('{')) {
    if (isJson(first)) return LINES;
    if (others.length === 0) return holdsSeveral(first) ? VALUES : LINES;
    const isDamagedLine = !first.endsWith('[') && others[0].startsWith('{') && isJson(others[0]);
    return isDamagedLine ? LINES : VALUES;
  }

  const format = textFormatOf(sample);
  if (format) throw invalidFeed(`The feed is ${format}, not JSON.`);
  if (first === '' || isJson(first)) return LINES;
  // The file may have a title, or have lost its beginning.
  if (others.slice(0, LINES_TRIED).some((line) => line.startsWith('{') && isJson(line))) return LINES;
  throw invalidFeed(`The feed is not JSON. It begins ${JSON.stringify(first.slice(0, 100))}.`);
}

function holdsSeveral(line: string): boolean {
  const cursor = new JsonCursor([line]);
  return cursor.passValue() && cursor.peek() !== '';
}
