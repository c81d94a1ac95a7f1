import { DraglineError, suggestName } from '@dragline/core';

/** Throws for an unknown option. The command line does not type-check spiders, so a misspelling would go unnoticed. */
export function refuseUnknown(owner: string, options: object, known: readonly string[]): void {
  const name = Object.keys(options).find((key) => !known.includes(key));
  if (name === undefined) return;
  const meant = suggestName(name, known);
  const hint = meant ? `Did you mean "${meant}"?` : `Its options are ${known.join(', ')}.`;
  throw new DraglineError('UNKNOWN_OPTION', `${owner} has no option "${name}". ${hint}`);
}
