import type { NodeId, Tree } from '@dragline/selectors/internal';
import { ExtractError } from '../errors.js';
import { collapseWhitespace, elementsNamed, tagOf } from '../nodes.js';
import { type Page, scopesOf } from '../page.js';
import { plainText } from '../plain-text.js';
import { type Cell, formGrid, type Grid } from './grid.js';

export interface PageTable {
  caption: string | undefined;
  /** One for each column, all different. */
  headers: string[];
  /** The text of each row's cells, by header. */
  rows: Record<string, string>[];
}

/** The slots that a page's tables may have in all, beyond one for each of its nodes. */
const MAX_EXTRA_SLOTS = 1_000_000;
const MAX_HEADER_LENGTH = 500;

/**
 * Every table of a page. A cell that spans rows or columns is repeated in each, and headers of several rows are joined,
 * as in `Price / Net`. A column with no header is `column1`, `column2` and so on. A table inside a cell is a table of
 * its own, and no part of that cell's text.
 *
 * @example
 * ```ts
 * const [table] = readTables(new Selector('<table><tr><th>Name<th>Price<tr><td>Lamp<td>12</table>'));
 * table.headers; // => ['Name', 'Price']
 * table.rows; // => [{ Name: 'Lamp', Price: '12' }]
 * ```
 */
export function readTables(page: Page): PageTable[] {
  const scopes = scopesOf(page);
  const tables: PageTable[] = [];
  const seen = new Map<Tree, Set<NodeId>>();
  let slotsLeft = MAX_EXTRA_SLOTS + (scopes[0]?.tree.size ?? 0);

  for (const { tree, node } of scopes) {
    const seenInTree = seen.get(tree) ?? new Set();
    seen.set(tree, seenInTree);
    // A query for `table` also returns inner tables, which have already been read together with their outer one.
    if (seenInTree.has(node)) continue;
    for (const table of elementsNamed(tree, node, 'table').filter((table) => !seenInTree.has(table))) {
      seenInTree.add(table);
      const grid = formGrid(tree, table, slotsLeft);
      if (!grid) {
        const message = 'The spans of these tables add over a million cells. Select the table that you need.';
        throw new ExtractError('EXTRACT_LIMIT', message);
      }
      slotsLeft -= grid.cost;
      tables.push(readGrid(tree, grid));
    }
  }
  return tables;
}

function readGrid(tree: Tree, { rows, headerRows, caption }: Grid): PageTable {
  const read = (node: NodeId) =>
    collapseWhitespace(plainText({ tree, node }, (inner) => tagOf(tree, inner) === 'table'));
  // A cell that spans several slots is read only once.
  const texts = new Map<Cell, string>();
  for (const cell of rows.flat()) {
    if (cell && !texts.has(cell)) texts.set(cell, read(cell.node));
  }
  const textOf = (cell: Cell | undefined) => (cell && texts.get(cell)) ?? '';

  const head = rows.slice(0, headerRows);
  const headers = makeUnique(
    (rows[0] ?? []).map((_, column) => {
      const levels = [...new Set(head.map((row) => row[column]))].map(textOf).filter(Boolean);
      const joined = levels.map((level) => level.slice(0, MAX_HEADER_LENGTH)).join(' / ');
      return joined.slice(0, MAX_HEADER_LENGTH) || `column${column + 1}`;
    }),
  );
  return {
    caption: caption === undefined ? undefined : read(caption),
    headers,
    rows: rows
      .slice(headerRows)
      .filter((row) => row.some(Boolean))
      .map((row) => Object.fromEntries(row.map((cell, column) => [headers[column], textOf(cell)]))),
  };
}

/** A repeated name gets a number: `Price`, `Price 2`. */
function makeUnique(names: string[]): string[] {
  const taken = new Set(names);
  const counts = new Map<string, number>();
  return names.map((name) => {
    let count = (counts.get(name) ?? 0) + 1;
    while (count > 1 && taken.has(`${name} ${count}`)) count++;
    counts.set(name, count);
    const unique = count === 1 ? name : `${name} ${count}`;
    taken.add(unique);
    return unique;
  });
}
