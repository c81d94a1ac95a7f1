import { BASE_OPTIONS, BaseItemExporter, type ItemExporterOptions } from '../base-exporter.js';
import { checkChoice } from '../errors.js';
import type { ExportFile } from '../export-file.js';
import { isRecord, numberText, type PlainValue, toPlainObject } from '../plain-value.js';
import { float64, int32, isInt32, isWhole, lengthPrefixed } from './binary-text.js';

export interface PickleExporterOptions extends ItemExporterOptions {
  /** From 0 to 5. By default 0. */
  protocol?: number;
}

/** Writes each item as a pickled `dict`. In Python, call `pickle.load` until it raises `EOFError`. */
export class PickleItemExporter extends BaseItemExporter {
  static override readonly isAppendOnly: boolean = true;
  /** @internal */
  protected static override readonly optionNames: readonly string[] = [...BASE_OPTIONS, 'protocol'];
  readonly protocol: number;

  constructor(file: ExportFile, options: PickleExporterOptions = {}) {
    super(file, options);
    this.protocol = options.protocol ?? 0;
    checkChoice('protocol', this.protocol, [0, 1, 2, 3, 4, 5]);
  }

  exportItem(item: object): unknown {
    const header = this.protocol >= 2 ? `\x80${String.fromCharCode(this.protocol)}` : '';
    const body = pickle(toPlainObject(this.getSerializedFields(item)), this.protocol);
    return this.file.write(Buffer.from(`${header}${body}.`, 'latin1'));
  }
}

/** The opcodes are those of Python's `pickletools`. Each protocol keeps all those of the earlier ones. */
function pickle(value: PlainValue, protocol: number): string {
  const all = (values: PlainValue[]) => values.map((inner) => pickle(inner, protocol)).join('');
  if (value === null) return 'N';
  if (typeof value === 'boolean') return value ? 'I01\n' : 'I00\n';
  if (typeof value === 'string') {
    return protocol > 0 ? `X${lengthPrefixed(value)}` : `V${value.replace(/\\|[^ -~]/gu, rawUnicodeEscape)}\n`;
  }
  if (typeof value !== 'object') {
    if (isWhole(value)) return protocol > 0 && isInt32(value) ? `J${int32(value)}` : `L${value}L\n`;
    return protocol > 0 ? `G${float64(Number(value), 'BE')}` : `F${numberText(Number(value))}\n`;
  }
  if (Array.isArray(value)) return `(${all(value)}l`;
  if (isRecord(value)) return `(${all(Object.entries(value).flat())}d`;
  // Before protocol 3 there is no opcode for bytes, and Python itself pickles this call.
  return protocol >= 3 ? `B${lengthPrefixed(value)}` : `c_codecs\nencode\n(${all([latin1(value), 'latin1'])}tR`;
}

const latin1 = (bytes: Uint8Array) => Buffer.from(bytes).toString('latin1');

const rawUnicodeEscape = (character: string) => `\\U${character.codePointAt(0)?.toString(16).padStart(8, '0')}`;
