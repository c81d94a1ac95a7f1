import { BASE_OPTIONS, BaseItemExporter } from '../base-exporter.js';
import { isRecord, type PlainObject, type PlainValue, scalarText, toPlainObject } from '../plain-value.js';
import { backslashEscape } from '../text-encoding.js';

const WIDTH = 80;
const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const UNPRINTABLE_TEXT = /\\|(?! )[\p{C}\p{Z}]/gu;
const UNPRINTABLE_BYTE = /\\|[^ -~]/g;

/** Writes each item as a Python literal, with sorted keys, over several lines if it is wider than 80 columns. */
export class PprintItemExporter extends BaseItemExporter {
  static override readonly isAppendOnly: boolean = true;
  static override readonly contentType: string = 'text/plain';
  /** @internal */
  protected static override readonly optionNames: readonly string[] = BASE_OPTIONS;

  exportItem(item: object): unknown {
    const text = layOut(toPlainObject(this.getSerializedFields(item)), 0, 0);
    return this.write(`${this.textEncoding.substitute(text, backslashEscape)}\n`);
  }
}

/** The value starts at `column`, and `trailing` characters follow it on its last line. */
function layOut(value: PlainValue, column: number, trailing: number): string {
  const line = literal(value);
  const fits = column + [...line].length + trailing <= WIDTH;
  if (fits || !(Array.isArray(value) || isRecord(value))) return line;

  const members = membersOf(value);
  const lines = members.map(([label, inner], index) => {
    const closers = index === members.length - 1 ? trailing + 1 : 1;
    return label + layOut(inner, column + 1 + label.length, closers);
  });
  return enclose(value, lines.join(`,\n${' '.repeat(column + 1)}`));
}

function literal(value: PlainValue): string {
  if (Array.isArray(value) || isRecord(value)) {
    const members = membersOf(value).map(([label, inner]) => label + literal(inner));
    return enclose(value, members.join(', '));
  }
  if (value === null) return 'None';
  if (typeof value === 'string') return quote(value, UNPRINTABLE_TEXT);
  if (typeof value === 'object') return `b${quote(Buffer.from(value).toString('latin1'), UNPRINTABLE_BYTE)}`;
  return scalarText(value);
}

function membersOf(value: PlainValue[] | PlainObject): [label: string, value: PlainValue][] {
  if (Array.isArray(value)) return value.map((element) => ['', element]);
  const keys = Object.keys(value).sort();
  return keys.map((key) => [`${literal(key)}: `, value[key]]);
}

const enclose = (value: PlainValue[] | PlainObject, text: string) => (Array.isArray(value) ? `[${text}]` : `{${text}}`);

function quote(text: string, unprintable: RegExp): string {
  const escaped = text.replace(unprintable, (character) => ESCAPES[character] ?? backslashEscape(character));
  // As Python does, use double quotes only where that saves escaping.
  const usesDoubleQuotes = text.includes("'") && !text.includes('"');
  return usesDoubleQuotes ? `"${escaped}"` : `'${escaped.replaceAll("'", "\\'")}'`;
}
