import { BASE_OPTIONS, BaseItemExporter } from '../base-exporter.js';
import { isRecord, type PlainValue, toPlainObject } from '../plain-value.js';
import { float64, int32, isInt32, isWhole, lengthPrefixed } from './binary-text.js';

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
  if (typeof value === 'string') return `u${lengthPrefixed(value)}`;
  if (typeof value !== 'object') {
    if (!isWhole(value)) return `g${float64(Number(value), 'LE')}`;
    return isInt32(value) ? `i${int32(value)}` : long(BigInt(value));
  }
  if (Array.isArray(value)) return `[${int32(value.length)}${value.map(marshal).join('')}`;
  if (isRecord(value)) return `{${Object.entries(value).flat().map(marshal).join('')}0`;
  return `s${lengthPrefixed(value)}`;
}

/** An integer of any size: the number of its digits, with its sign, and then its 15-bit digits, lowest first. */
function long(value: bigint): string {
  const isNegative = value < 0n;
  const digits: string[] = [];
  for (let rest = isNegative ? -value : value; rest > 0n; rest >>= 15n) {
    digits.push(int32(rest & 0x7fffn).slice(0, 2));
  }
  return `l${int32(isNegative ? -digits.length : digits.length)}${digits.join('')}`;
}
