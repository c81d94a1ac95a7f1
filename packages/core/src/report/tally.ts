/** The events of one kind. */
export interface Group {
  readonly kind: string;
  count: number;
  /** The URL of the first. */
  readonly example: string;
  /** What was said of the first. */
  readonly message: string;
}

/** Events counted by kind. It is plain data, so that it can be stored and added up. */
export type Tally = Group[];

/** Kinds come from error codes, which a spider may make up without end. */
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
