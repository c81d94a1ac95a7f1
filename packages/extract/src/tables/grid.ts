import type { NodeId, Tree } from '@dragline/selectors/internal';
import { attributeOf, childElements, tagOf } from '../nodes.js';

// The HTML standard's limits, in "Forming a table".
const MAX_COLSPAN = 1000;
const MAX_ROWSPAN = 65534;

export interface Cell {
  readonly node: NodeId;
  readonly isHeader: boolean;
}

/** A table with its spans laid out. A cell is in every slot that it covers, and a slot may be empty. */
export interface Grid {
  readonly rows: (Cell | undefined)[][];
  /** How many of the first rows are column headers. */
  readonly headerRows: number;
  readonly caption: NodeId | undefined;
  /** How many slots it took to lay the table out. */
  readonly cost: number;
}

/** A cell's rectangle. The ends are exclusive. */
interface Placed extends Cell {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** Lays out a table by the HTML standard's table model, or gives up once that takes more than `maxSlots`. */
export function formGrid(tree: Tree, table: NodeId, maxSlots: number): Grid | undefined {
  const children = childElements(tree, table);
  const groups = rowGroups(tree, children);
  const cells: Placed[] = [];
  let height = 0;
  let cost = 0;

  for (const { rows } of groups) {
    // No cell reaches out of its group of rows.
    const groupEnd = height + rows.length;
    const coveredUntil = new Map<number, number>();
    for (const row of rows) {
      let left = 0;
      for (const node of childElements(tree, row)) {
        const tag = tagOf(tree, node);
        if (tag !== 'td' && tag !== 'th') continue;
        // Skip the slots that cells from earlier rows cover.
        while ((coveredUntil.get(left) ?? 0) > height) {
          left++;
          cost++;
        }
        // A colspan of 0 counts as 1, and a rowspan of 0 reaches the end of the group.
        const right = left + (span(tree, node, 'colspan', MAX_COLSPAN) || 1);
        const bottom = Math.min(groupEnd, height + (span(tree, node, 'rowspan', MAX_ROWSPAN) || Infinity));
        cells.push({ node, isHeader: tag === 'th', left, right, top: height, bottom });
        if (bottom > height + 1) {
          for (let column = left; column < right; column++) coveredUntil.set(column, bottom);
          cost += right - left;
        }
        if (cost > maxSlots) return undefined;
        left = right;
      }
      height++;
    }
  }

  // Columns in which no cell starts are dropped, since pages write colspan="100" to mean "all".
  const columns = [...new Set(cells.map(({ left }) => left))].sort((a, b) => a - b);
  cost += columns.length * height;
  if (cost > maxSlots) return undefined;

  const indexOf = new Map(columns.map((column, index) => [column, index]));
  const rows = Array.from({ length: height }, () => new Array<Cell | undefined>(columns.length).fill(undefined));
  for (const cell of cells) {
    for (let index = indexOf.get(cell.left) as number; columns[index] < cell.right; index++) {
      for (let row = cell.top; row < cell.bottom; row++) rows[row][index] ??= cell;
    }
  }

  const headerRows = groups[0]?.isHead ? groups[0].rows.length : countHeaderRows(tree, rows);
  return { rows, headerRows, cost, caption: children.find((child) => tagOf(tree, child) === 'caption') };
}

/** The groups of rows in the order in which they are shown: the head first, and the foot last. */
function rowGroups(tree: Tree, children: NodeId[]): { rows: NodeId[]; isHead: boolean }[] {
  const isRow = (node: NodeId) => tagOf(tree, node) === 'tr';
  const rowsOf = (tag: string) =>
    children.filter((child) => tagOf(tree, child) === tag).map((group) => childElements(tree, group).filter(isRow));
  // Only XHTML has rows directly in a table.
  const others = [children.filter(isRow), ...rowsOf('tbody'), ...rowsOf('tfoot')];
  const head = { rows: rowsOf('thead').flat(), isHead: true };
  return [head, ...others.map((rows) => ({ rows, isHead: false }))].filter(({ rows }) => rows.length > 0);
}

function span(tree: Tree, cell: NodeId, name: string, max: number): number {
  const value = Number.parseInt(attributeOf(tree, cell, name) ?? '', 10);
  return value >= 0 ? Math.min(value, max) : 1;
}

/** Without a `thead`, the headers are the first rows that hold only `th` cells, a blank corner aside. */
function countHeaderRows(tree: Tree, rows: Grid['rows']): number {
  const corner = rows[0]?.[0];
  const hasBlankCorner = corner !== undefined && rows[0].length > 2 && tree.text(corner.node).trim() === '';
  const fitsHeader = (cell: Cell | undefined) => !cell || cell.isHeader || (hasBlankCorner && cell === corner);
  const count = rows.findIndex((row) => !row.every(fitsHeader));
  if (count < 0) return Math.min(rows.length, 1);

  // One heading across the table, below the column headers, names the first section of the data.
  const isSection = (row: Grid['rows'][number]) => row.length > 1 && row.every((cell) => cell === row[0]);
  return count > 1 && isSection(rows[count - 1]) ? count - 1 : count;
}
