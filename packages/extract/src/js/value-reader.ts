import { ExtractError } from '../errors.js';
import { numberValue, setOwn, stringValue } from './literals.js';
import { Scanner } from './scanner.js';

/** Stands for anything whose value only running code could tell: a function, a call, a variable, a sum. */
export const EXPRESSION = Symbol('expression');

const MAX_DEPTH = 500;

const CONSTANTS = new Map<string, unknown>(
  Object.entries({ true: true, false: false, null: null, undefined, NaN: Number.NaN, Infinity }),
);
const OPENERS = new Set(['(', '[', '{']);
const ENDS_MEMBER = new Set([',', ')', ']', '}']);

/** Reads literals from the tokens of a scanner, and leaves it on the token after each. */
export class ValueReader {
  readonly #scanner: Scanner;
  #depth: number;

  constructor(scanner: Scanner, depth = 0) {
    this.#scanner = scanner;
    this.#depth = depth;
  }

  /** The literal that starts here. If none does, this returns {@link EXPRESSION} and stops outside any bracket. */
  read(): unknown {
    this.#depth++;
    if (this.#depth > MAX_DEPTH) {
      throw new ExtractError('EXTRACT_LIMIT', `This value is nested more than ${MAX_DEPTH} levels deep.`);
    }
    try {
      let value = this.#readOperand();
      while (typeof value === 'string' && this.#scanner.take('+')) {
        const more = this.#readOperand();
        value = typeof more === 'string' ? value + more : EXPRESSION;
      }
      return value;
    } finally {
      this.#depth--;
    }
  }

  #readOperand(): unknown {
    const scanner = this.#scanner;
    const { kind, text } = scanner;
    if (kind === 'end' || kind === 'unclosed' || ENDS_MEMBER.has(text)) throw this.#error('a value');
    scanner.next();
    if (kind === 'string') return stringValue(text);
    if (kind === 'number') return numberValue(text);
    if (CONSTANTS.has(text)) return CONSTANTS.get(text);
    if (text === '{') return this.#readObject();
    if (text === '[') return this.#readArray();
    if (text === '(') return this.#readParenthesized();
    if (text === '!' || text === '-' || text === '+' || text === 'void') return applyOperator(text, this.read());
    if (text === 'JSON' && this.#takeCall('parse')) return this.#parseJsonText(this.#readParenthesized());
    if (text === 'Object' && this.#takeCall('freeze')) return this.#readParenthesized();
    return EXPRESSION;
  }

  #readObject(): object {
    const scanner = this.#scanner;
    const object: Record<string, unknown> = {};
    while (!scanner.take('}')) {
      if (scanner.take(',')) continue;
      const key = this.#readKey();
      if (key !== undefined && scanner.take(':')) {
        // A template that has no value for a key writes nothing after it.
        const value = ENDS_MEMBER.has(scanner.text) ? EXPRESSION : this.#readMember();
        if (value !== EXPRESSION) setOwn(object, key, value);
      } else {
        // A method, a spread, a computed key or a variable's name.
        this.#skipMember();
      }
      if (!scanner.is(',') && !scanner.is('}') && scanner.kind !== 'string') throw this.#error('"," or "}"');
    }
    return object;
  }

  #readKey(): string | undefined {
    const { kind, text } = this.#scanner;
    if (kind !== 'string' && kind !== 'number' && kind !== 'name') return undefined;
    this.#scanner.next();
    if (kind === 'name') return text;
    return kind === 'string' ? stringValue(text) : String(numberValue(text));
  }

  #readArray(): unknown[] {
    const scanner = this.#scanner;
    const array: unknown[] = [];
    while (!scanner.take(']')) {
      const value = scanner.is(',') ? undefined : this.#readMember();
      // The members after an expression keep their indexes.
      array.push(value === EXPRESSION ? undefined : value);
      if (!scanner.take(',') && !scanner.is(']') && scanner.kind !== 'string') throw this.#error('"," or "]"');
    }
    return array;
  }

  /** After an opening parenthesis: the value inside, if that is one literal. */
  #readParenthesized(): unknown {
    const scanner = this.#scanner;
    let value = scanner.is(')') ? EXPRESSION : this.#readMember();
    while (scanner.take(',')) {
      value = EXPRESSION;
      this.#skipMember();
    }
    if (!scanner.take(')')) throw this.#error('")"');
    return value;
  }

  /** A value inside brackets. A literal that only starts an expression, as in `60 * 1000`, is not its value. */
  #readMember(): unknown {
    const scanner = this.#scanner;
    const value = this.read();
    // In valid code a string never follows a value directly, so a template must have left out the comma.
    if (ENDS_MEMBER.has(scanner.text) || (scanner.kind === 'string' && value !== EXPRESSION)) return value;
    this.#skipMember();
    return EXPRESSION;
  }

  /** Moves to the comma or the closing bracket that ends this member. */
  #skipMember(): void {
    const scanner = this.#scanner;
    for (let depth = 0; depth > 0 || !ENDS_MEMBER.has(scanner.text); scanner.next()) {
      if (scanner.kind === 'end' || scanner.kind === 'unclosed') throw this.#error('a closing bracket');
      if (OPENERS.has(scanner.text)) depth++;
      else if (ENDS_MEMBER.has(scanner.text) && !scanner.is(',')) depth--;
    }
  }

  #takeCall(method: string): boolean {
    return this.#scanner.take('.') && this.#scanner.take(method) && this.#scanner.take('(');
  }

  #parseJsonText(json: unknown): unknown {
    if (typeof json !== 'string' || json.trim() === '') return EXPRESSION;
    return new ValueReader(new Scanner(json), this.#depth).read();
  }

  #error(expected: string): ExtractError {
    const position = this.#scanner.start + 1;
    const found = describeToken(this.#scanner);
    return new ExtractError(
      'INVALID_JS',
      `Invalid JavaScript at character ${position}: expected ${expected}, but ${found}.`,
    );
  }
}

function describeToken({ kind, text }: Scanner): string {
  if (kind === 'end') return 'the text ends';
  if (kind === 'unclosed') return 'a string is never closed';
  return `found ${JSON.stringify(text.slice(0, 20))}`;
}

function applyOperator(operator: string, value: unknown): unknown {
  if (value === EXPRESSION) return value;
  if (operator === 'void') return undefined;
  if (operator === '!') return !value;
  if (typeof value !== 'number' && typeof value !== 'bigint') return EXPRESSION;
  return operator === '-' ? -value : value;
}
