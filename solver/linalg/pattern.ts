import { flatten, type Lists, listsOf, placeAmong, transposed } from "./lists.ts";

/**
 * Where a sparse symmetric matrix may be non-zero: its upper triangle, column by column.
 * The values are a plain array beside it, so that stiffness, mass and their sums share one pattern.
 */
export class Pattern {
  readonly columnStart: Int32Array;
  /** Ascending within a column, so that the diagonal comes last. */
  readonly rows: Int32Array;

  readonly cliques: Lists;

  /** Each clique lists equations that are all coupled; negative entries are passed over. */
  constructor(
    readonly size: number,
    cliques: Iterable<Iterable<number>>,
  ) {
    this.cliques = flatten(Array.from(cliques, (clique) => [...new Set(clique)].filter((equation) => equation >= 0)));
    const { start, items } = this.cliques;
    const holders = transposed(this.cliques, size);
    const seen = new Int32Array(size);
    // Row by row, so that each column's rows come in order.
    const eachEntry = (visit: (row: number, column: number) => void): void => {
      seen.fill(-1);
      for (let row = 0; row < size; row++) {
        visit(row, row);
        for (let k = holders.start[row]; k < holders.start[row + 1]; k++)
          for (let at = start[holders.items[k]]; at < start[holders.items[k] + 1]; at++) {
            const column = items[at];
            if (column > row && seen[column] !== row) visit(row, column);
            seen[column] = row;
          }
      }
    };
    const lengths = new Int32Array(size);
    eachEntry((_, column) => lengths[column]++);
    const columns = listsOf(lengths);
    const next = columns.start.slice();
    eachEntry((row, column) => {
      columns.items[next[column]++] = row;
    });
    this.columnStart = columns.start;
    this.rows = columns.items;
  }

  newValues(): Float64Array {
    return new Float64Array(this.rows.length);
  }

  diagonal(equation: number): number {
    return this.columnStart[equation + 1] - 1;
  }

  /** The position of entry (i, j), which is also that of (j, i). */
  slot(i: number, j: number): number {
    const row = Math.min(i, j);
    const column = Math.max(i, j);
    const at = placeAmong(this.rows, row, this.columnStart[column], this.diagonal(column));
    if (this.rows[at] !== row) throw new RangeError(`entry (${i}, ${j}) is not in the pattern`);
    return at;
  }

  /** A x. With `mirror` -1 the values are the upper triangle of a skew matrix. */
  multiply(values: Float64Array, x: Float64Array, mirror: 1 | -1 = 1): Float64Array {
    const { columnStart, rows } = this;
    const product = new Float64Array(this.size);
    for (let column = 0; column < this.size; column++) {
      const last = columnStart[column + 1] - 1;
      let sum = 0;
      for (let at = columnStart[column]; at < last; at++) {
        product[rows[at]] += values[at] * x[column];
        sum += values[at] * x[rows[at]];
      }
      product[column] += mirror * sum + values[last] * x[column];
    }
    return product;
  }
}
