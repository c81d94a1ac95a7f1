import { Refusal } from '../../access/guarded-server.js';
import { type Name, toName } from '../data/names.js';

/** The parameters of a call. Each is taken out as it is read, so that the rest can go to the spider. */
export class Parameters {
  readonly #fields: FormData;

  constructor(fields: FormData) {
    this.#fields = fields;
  }

  /** Every value of a parameter that may be repeated. */
  all(field: string): string[] {
    const values = this.#fields.getAll(field).map((value) => {
      if (typeof value === 'string') return value;
      throw new Refusal(400, `'${field}' must be text, not a file`);
    });
    this.#fields.delete(field);
    return values;
  }

  optional(field: string): string | undefined {
    return this.all(field)[0] || undefined;
  }

  required(field: string): string {
    const value = this.optional(field);
    if (value === undefined) throw new Refusal(400, `'${field}' parameter is required`);
    return value;
  }

  name(field: string): Name {
    return toName(this.required(field), field);
  }

  optionalName(field: string): Name | undefined {
    const value = this.optional(field);
    return value === undefined ? undefined : toName(value, field);
  }

  number(field: string, fallback: number): number {
    const value = Number(this.optional(field) ?? fallback);
    if (Number.isFinite(value)) return value;
    throw new Refusal(400, `'${field}' must be a number`);
  }

  /** The values of a repeated `NAME=VALUE` parameter. */
  pairs(field: string): Record<string, string> {
    const entries = this.all(field).map((pair) => {
      const [, name, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
      if (name === undefined) throw new Refusal(400, `'${field}' must be written as NAME=VALUE`);
      return [name, value];
    });
    return Object.fromEntries(entries);
  }

  async file(field: string): Promise<Buffer> {
    const value = this.#fields.get(field);
    if (value === null || typeof value === 'string') {
      throw new Refusal(400, `'${field}' parameter is required, as a file`);
    }
    return Buffer.from(await value.arrayBuffer());
  }

  /** All that has not been read. */
  rest(): Record<string, string> {
    const names = [...new Set(this.#fields.keys())];
    if (names.some((name) => name === '' || name.includes('='))) {
      throw new Refusal(400, 'An argument needs a name, with no = in it');
    }
    return Object.fromEntries(names.map((name) => [name, this.all(name)[0]]));
  }
}
