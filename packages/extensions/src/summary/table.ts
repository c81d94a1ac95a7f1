import { STATUS_CODES } from 'node:http';
import { redactUrls } from '@dragline/core';
import { commonestFirst, counted, type Group, withCommas } from '@dragline/core/internal';

const MAX_ROWS = 10;
const MAX_URL_LENGTH = 200;

/** A row for each of the commonest kinds: how many, the kind, and an example. */
export function table(groups: readonly Pick<Group, 'kind' | 'count' | 'example'>[]): string[] {
  const shown = commonestFirst(groups).slice(0, MAX_ROWS);
  const countWidth = withCommas(shown[0]?.count ?? 0).length;
  const kindWidth = Math.max(...shown.map(({ kind }) => spellOut(kind).length));
  const rows = shown.map(({ count, kind, example }) =>
    `  ${withCommas(count).padStart(countWidth)}  ${spellOut(kind).padEnd(kindWidth)}  ${shorten(example)}`.trimEnd(),
  );
  return groups.length > MAX_ROWS ? [...rows, `  and ${counted(groups.length - MAX_ROWS, 'other kind')}`] : rows;
}

/** `HTTP 404` becomes `HTTP 404 Not Found`. */
export function spellOut(kind: string): string {
  return kind.replace(/^HTTP (\d+)(?![\w ])/, (start, status) => `${start} ${STATUS_CODES[status] ?? ''}`.trimEnd());
}

/** Redacts a URL and then shortens it. In the other order, a password cut off from its `@` would not be recognized. */
export function shorten(url: string): string {
  const safe = redactUrls(url);
  return safe.length > MAX_URL_LENGTH ? `${safe.slice(0, MAX_URL_LENGTH)}...` : safe;
}
