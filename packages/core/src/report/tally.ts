/** The events of one kind. */
export interface Group {
  readonly kind: string;
  count: number;
  /** The URL of the first event. */
  readonly example: string;
  /** The message of the first event. */
  readonly message: string;
}

/** Events counted by kind. It is plain data, so that it can be stored and added up. */
export type Tally = Group[];

/** Kinds come from error codes, of which a spider may make up any number. Those past this limit count as `other`. */
const MAX_KINDS = 200;
const OTHER = 'other';

export function addToTally(tally: Tally, group: Group): void {
  const isKnown = tally.some(({ kind }) => kind === group.kind);
  const kind = isKnown || tally.length < MAX_KINDS ? group.kind : OTHER;
  const found = tally.find((other) => other.kind === kind);
  if (found) found.count += group.count;
  else tally.push({ ...group, kind });
}

export function totalOf(tally: Tally): number {
  return tally.reduce((sum, { count }) => sum + count, 0);
}

export function commonestFirst<T extends { count: number }>(groups: readonly T[]): T[] {
  return groups.toSorted((a, b) => b.count - a.count);
}
