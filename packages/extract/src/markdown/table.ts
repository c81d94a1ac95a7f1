import type { NodeId, Tree } from '@dragline/selectors/internal';
import { attributeOf, tagOf, wordSet } from '../nodes.js';
import { type Cell, formGrid, type Grid } from '../tables/grid.js';

/** What a cell in Markdown cannot hold. A table with any of these lays out a page, and is written as paragraphs. */
const LAYOUT_CONTENT = wordSet('table pre blockquote h1 h2');
const MAX_SLOTS_PER_NODE = 8;

/** The grid of a table that holds data, or `undefined` for one that is there for layout. */
export function dataGrid(tree: Tree, table: NodeId): Grid | undefined {
  if (attributeOf(tree, table, 'role') === 'presentation') return undefined;
  const end = tree.end(table);
  for (let node = table + 1; node < end; node++) {
    if (LAYOUT_CONTENT.has(tagOf(tree, node))) return undefined;
  }

  const grid = formGrid(tree, table, (end - table) * MAX_SLOTS_PER_NODE);
  if (!grid?.rows[0]?.length) return undefined;
  return grid.headerRows > 0 || grid.rows[0].length > 1 ? grid : undefined;
}

/** A table as GitHub writes them, or `''` if it is blank. A cell that spans is written in its first slot. */
export function pipeTable({ rows, headerRows }: Grid, renderCell: (cell: NodeId) => string): string {
  const written = new Set<Cell>();
  const texts = rows.map((row) =>
    row.map((cell) => {
      if (!cell || written.has(cell)) return '';
      written.add(cell);
      return renderCell(cell.node).replaceAll('|', '\\|');
    }),
  );

  // Markdown has exactly one row of headers.
  const head = texts.slice(0, headerRows);
  const headers = texts[0].map((_, column) =>
    head
      .map((row) => row[column])
      .filter(Boolean)
      .join('<br>'),
  );
  const body = texts.slice(headerRows).filter((row) => row.some(Boolean));
  if (body.length === 0 && !headers.some(Boolean)) return '';
  return [headers, headers.map(() => '---'), ...body].map((row) => `| ${row.join(' | ')} |`).join('\n');
}
