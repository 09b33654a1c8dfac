import { ModelError } from "../model-error.ts";
import { flatten, type Lists, listsOf } from "./lists.ts";
import { fillReducingOrder, type Graph } from "./ordering.ts";
import type { Pattern } from "./pattern.ts";

/** Entries of L, which take 16 bytes each. */
const MOST_FILL = 100_000_000;

/** Refuses a graph whose factors would not fit in memory. */
export function orderWithinLimit(graph: Graph): Int32Array {
  const order = fillReducingOrder(graph, MOST_FILL);
  if (order) return order;
  throw new ModelError(
    `the model is too large: the factors of its equations pass the limit of ${MOST_FILL} entries. Use a coarser mesh, or symmetry`,
  );
}

/** Visits the entries of L, row by row. Row k is what the entries of row k of A reach by climbing the elimination tree. */
function eachEntryOfL({ start, items }: Lists, visit: (row: number, column: number) => void): void {
  const size = start.length - 1;
  const parent = new Int32Array(size).fill(-1);
  const visited = new Int32Array(size);
  for (let k = 0; k < size; k++) {
    visited[k] = k;
    for (let at = start[k]; at < start[k + 1]; at++) {
      for (let j = items[at]; visited[j] !== k; j = parent[j]) {
        if (parent[j] < 0) parent[j] = k;
        visited[j] = k;
        visit(k, j);
      }
    }
  }
}

/** Where L has entries below its diagonal, from the rows of A. Every list ascends. */
function structureOfL(entries: Lists): { rows: Lists; columns: Lists } {
  const size = entries.start.length - 1;
  const [inRow, inColumn] = [new Int32Array(size), new Int32Array(size)];
  eachEntryOfL(entries, (row, column) => {
    inRow[row]++;
    inColumn[column]++;
  });
  const [rows, columns] = [listsOf(inRow), listsOf(inColumn)];
  const [nextInRow, nextInColumn] = [rows.start.slice(), columns.start.slice()];
  eachEntryOfL(entries, (row, column) => {
    columns.items[nextInColumn[column]++] = row;
  });
  for (let column = 0; column < size; column++)
    for (let at = columns.start[column]; at < columns.start[column + 1]; at++)
      rows.items[nextInRow[columns.items[at]]++] = column;
  return { rows, columns };
}

/**
 * A = L D L' for a sparse symmetric matrix, without pivoting. The order and the structure of L are found once,
 * in the constructor. By Sylvester's law of inertia, D has as many negative entries as A has negative eigenvalues.
 */
export class Ldl {
  private readonly order: Int32Array;
  /** The reordered A, by rows up to the diagonal: columns, and positions in the caller's values. */
  private readonly entries: Lists;
  private readonly entrySlots: Int32Array;
  private readonly rowsOfL: Lists;
  private readonly columnsOfL: Lists;
  private readonly lower: Float64Array;
  private readonly pivots: Float64Array;
  private readonly work: Float64Array;
  private readonly filled: Int32Array;

  constructor(pattern: Pattern) {
    const { size } = pattern;
    const lists = (): number[][] => Array.from({ length: size }, () => []);
    this.order = orderWithinLimit(pattern);
    const rank = new Int32Array(size);
    for (const [position, equation] of this.order.entries()) rank[equation] = position;

    const [columns, slots] = [lists(), lists()];
    for (let column = 0; column < size; column++) {
      for (let at = pattern.columnStart[column]; at < pattern.columnStart[column + 1]; at++) {
        const [i, j] = [rank[pattern.rows[at]], rank[column]];
        columns[Math.max(i, j)].push(Math.min(i, j));
        slots[Math.max(i, j)].push(at);
      }
    }
    this.entries = flatten(columns);
    this.entrySlots = flatten(slots).items;

    const structure = structureOfL(this.entries);
    this.rowsOfL = structure.rows;
    this.columnsOfL = structure.columns;
    this.lower = new Float64Array(this.columnsOfL.items.length);
    this.pivots = new Float64Array(size);
    this.work = new Float64Array(size);
    this.filled = new Int32Array(size);
  }

  /** Entries of L below its diagonal. */
  get fill(): number {
    return this.lower.length;
  }

  /** Factorises, and returns how many pivots are not positive. */
  factor(values: Float64Array): number {
    const { work, lower, pivots, filled, entrySlots } = this;
    const { start: entryStart, items: entryColumns } = this.entries;
    const { start: rowStart, items: rowColumns } = this.rowsOfL;
    const { start: columnStart, items: columnRows } = this.columnsOfL;
    work.fill(0);
    let negative = 0;
    for (let k = 0; k < pivots.length; k++) {
      filled[k] = columnStart[k];
      for (let at = entryStart[k]; at < entryStart[k + 1]; at++) work[entryColumns[at]] = values[entrySlots[at]];
      const diagonal = work[k];
      let pivot = diagonal;
      work[k] = 0;
      for (let at = rowStart[k]; at < rowStart[k + 1]; at++) {
        const j = rowColumns[at];
        const value = work[j];
        const end = filled[j]++;
        work[j] = 0;
        for (let p = columnStart[j]; p < end; p++) work[columnRows[p]] -= lower[p] * value;
        lower[end] = value / pivots[j];
        pivot -= lower[end] * value;
      }
      if (!(pivot > 0)) negative++;
      // An exact zero becomes rounding noise: solving then gives the null vector, not NaN.
      pivots[k] = pivot === 0 ? Number.EPSILON * (Math.abs(diagonal) || 1) : pivot;
    }
    return negative;
  }

  solve(rightSide: Float64Array): Float64Array {
    const { work, lower, pivots, order } = this;
    const { start, items: rows } = this.columnsOfL;
    const size = pivots.length;
    for (let k = 0; k < size; k++) work[k] = rightSide[order[k]];
    for (let k = 0; k < size; k++) {
      const value = work[k];
      for (let p = start[k]; p < start[k + 1]; p++) work[rows[p]] -= lower[p] * value;
    }
    const solution = new Float64Array(size);
    for (let k = size - 1; k >= 0; k--) {
      let value = work[k] / pivots[k];
      for (let p = start[k]; p < start[k + 1]; p++) value -= lower[p] * work[rows[p]];
      work[k] = value;
      solution[order[k]] = value;
    }
    return solution;
  }
}
