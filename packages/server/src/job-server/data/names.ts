import { existsSync, readdirSync } from 'node:fs';
import { Refusal } from '../../access/guarded-server.js';

declare const checked: unique symbol;

/** A project's name, a version or a job's id that is safe as one part of a path. */
export type Name = string & { readonly [checked]: true };

/** Whether text is a {@link Name}. It may not end in a dot, because Windows would read `a.` as `a`. */
const isName = (text: string): text is Name => /^\w[\w.+-]{0,99}$/.test(text) && !text.endsWith('.');

/** Checks the value of an API parameter, and refuses the request if it is not a name. */
export function toName(text: string, field: string): Name {
  if (isName(text)) return text;
  throw new Refusal(
    400,
    `'${field}' must be at most 100 letters, digits, _, ., + or -, and begin with none of the last three`,
  );
}

/** The names in a folder, which need not exist. */
export function namesIn(folder: string): Name[] {
  return existsSync(folder) ? readdirSync(folder).filter(isName) : [];
}
