import { BASE_OPTIONS, BaseItemExporter } from '../base-exporter.js';
import { isRecord, type PlainValue, toPlainObject } from '../plain-value.js';
import { counted, float64, int32, isInt32, isWhole } from './binary-text.js';

/** Writes each item as a marshalled `dict`. In Python, call `marshal.load` until it raises `EOFError`. */
export class MarshalItemExporter extends BaseItemExporter {
  static override readonly isAppendOnly: boolean = true;
  /** @internal */
  protected static override readonly optionNames: readonly string[] = BASE_OPTIONS;

  exportItem(item: object): unknown {
    return this.file.write(Buffer.from(marshal(toPlainObject(this.getSerializedFields(item))), 'latin1'));
  }
}

/** Version 2 of the format, which every Python 3 reads. */
function marshal(value: PlainValue): string {
  if (value === null) return 'N';
  if (typeof value === 'boolean') return value ? 'T' : 'F';
  if (typeof value === 'string') return `u${counted(value)}`;
  if (typeof value !== 'object') {
    if (!isWhole(value)) return `g${float64(Number(value), 'LE')}`;
    return isInt32(value) ? `i${int32(value)}` : long(BigInt(value));
  }
  if (Array.isArray(value)) return `[${int32(value.length)}${value.map(marshal).join('')}`;
  return isRecord(value) ? `{${Object.entries(value).flat().map(marshal).join('')}0` : `s${counted(value)}`;
}

/** Digits of 15 bits, lowest first, after their count, which carries the sign. */
function long(value: bigint): string {
  const digits: string[] = [];
  for (let rest = value < 0n ? -value : value; rest > 0n; rest >>= 15n) digits.push(int32(rest & 0x7fffn).slice(0, 2));
  return `l${int32(value < 0n ? -digits.length : digits.length)}${digits.join('')}`;
}
