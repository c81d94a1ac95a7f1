/**
 * `INVALID_OPTION`: the exporter cannot be built. `UNEXPORTABLE_ITEM`: one item was refused, and nothing of it was
 * written. `CANNOT_APPEND`: the old file is not one that this exporter can add to.
 */
export type ExportErrorCode = 'INVALID_OPTION' | 'UNEXPORTABLE_ITEM' | 'CANNOT_APPEND';

/** Why an exporter could not do its work. */
export class ExportError extends Error {
  override name = 'ExportError';
  readonly code: ExportErrorCode;

  constructor(code: ExportErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** The error for an old file that cannot be appended to. The message calls the file "it", as the caller names it. */
export function cannotAppend(message: string): ExportError {
  return new ExportError('CANNOT_APPEND', message);
}

/** Throws unless `isValid`. Options often come from settings, whose types the compiler has not checked. */
export function checkOption(name: string, value: unknown, isValid: boolean, expected: string): void {
  if (isValid) return;
  throw new ExportError('INVALID_OPTION', `The option ${name} must be ${expected}, not ${JSON.stringify(value)}.`);
}

/** Throws unless an option has one of some values. */
export function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  checkOption(name, value, choices.includes(value), `one of ${choices.map((one) => JSON.stringify(one)).join(', ')}`);
}
