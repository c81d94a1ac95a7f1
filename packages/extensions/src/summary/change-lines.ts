import type { Stats } from '@dragline/core';
import { counted, withCommas } from '@dragline/core/internal';

/** The summary's lines on a crawl with `CHANGES_DIR`. */
export function changeLines(stats: Stats): string[] {
  if (stats['changes/saved'] === undefined) return [];
  const count = (name: string) => Number(stats[`changes/${name}`] ?? 0);
  const totals = ['new', 'changed', 'gone'].map((name) => `${withCommas(count(name))} ${name}`);
  const lines = [`Changes: ${totals.join(', ')}, ${withCommas(count('unchanged') + count('restored'))} unchanged.`];
  if (count('not_seen') > 0) {
    lines.push(`${counted(count('not_seen'), 'item')} not seen, and kept: ${stats['changes/not_seen_reason']}.`);
  }
  if (count('conflict') > 0) {
    lines.push(`${counted(count('conflict'), 'item')} dropped for having the key of another, with different data.`);
  }
  const corrections = count('restored') + count('retracted');
  if (corrections > 0) {
    const changes = counted(corrections, 'change');
    lines.push(
      `The site no longer shows ${changes} that an unsuccessful run exported: see CHANGES_EXPORT_CORRECTIONS.`,
    );
  }
  if (!stats['changes/saved']) {
    lines.push('The state was not updated: changes are still measured from the last good run.');
  }
  return lines;
}
