type ExtractErrorCode = 'INVALID_ARGUMENT' | 'INVALID_JS' | 'EXTRACT_LIMIT';

/** An argument that makes no sense, a script that cannot be read, or input past a limit. */
export class ExtractError extends Error {
  override name = 'ExtractError';
  readonly code: ExtractErrorCode;

  constructor(code: ExtractErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

/** Throws unless the value is a string. Spiders run without a type check, so a selector often arrives in its place. */
export function checkText(value: unknown, what: string): asserts value is string {
  if (typeof value === 'string') return;
  const hint = typeof value === 'object' && value !== null ? ' For a selector, pass its text() or get().' : '';
  throw new ExtractError('INVALID_ARGUMENT', `${what} must be a string, but this is ${typeof value}.${hint}`);
}

/** Limits work that a small page could otherwise multiply without end. It throws when the budget is spent. */
export class Budget {
  #left: number;
  readonly #refusal: string;

  constructor(units: number, refusal: string) {
    this.#left = units;
    this.#refusal = refusal;
  }

  spend(units: number): void {
    this.#left -= units;
    if (this.#left < 0) throw new ExtractError('EXTRACT_LIMIT', this.#refusal);
  }
}
