import { ModelError } from "../model-error.ts";
import { flatten } from "./lists.ts";
import { fillReducingOrder, type Graph } from "./ordering.ts";
import type { Pattern } from "./pattern.ts";
import { placeOf, type Supernodes, supernodesOf } from "./supernodes.ts";

/** Entries of L, which take 8 bytes each and more. */
const MOST_FILL = 100_000_000;

/** Refuses a graph whose factors would not fit in memory. */
export function orderWithinLimit(graph: Graph): Int32Array {
  const order = fillReducingOrder(graph, MOST_FILL);
  if (order) return order;
  throw new ModelError(
    `the model is too large: the factors of its equations pass the limit of ${MOST_FILL} entries. Use a coarser mesh, or symmetry`,
  );
}

/**
 * A = L D L' for a sparse symmetric matrix, by supernodes and without pivoting. The order and the structure of L are
 * found once, in the constructor. By Sylvester's law of inertia, D has as many negative entries as A has negative
 * eigenvalues.
 */
export class Ldl {
  private readonly order: Int32Array;
  private readonly nodes: Supernodes;
  /** Where each of the caller's values lies in the panels. */
  private readonly places: Int32Array;
  private readonly panels: Float64Array;
  private readonly pivots: Float64Array;
  private readonly work: Float64Array;
  /** The rows of L D in the panel at hand. */
  private readonly scaled: Float64Array;
  /** Where each of its rows begins in the panel that it is updating. */
  private readonly targets: Int32Array;

  constructor(private readonly pattern: Pattern) {
    const { size, columnStart, rows } = pattern;
    this.order = orderWithinLimit(pattern);
    const rank = new Int32Array(size);
    for (const [position, equation] of this.order.entries()) rank[equation] = position;
    const eachEntry = (visit: (row: number, column: number, slot: number) => void): void => {
      for (let column = 0; column < size; column++)
        for (let at = columnStart[column]; at < columnStart[column + 1]; at++)
          visit(Math.max(rank[rows[at]], rank[column]), Math.min(rank[rows[at]], rank[column]), at);
    };
    const columns = Array.from({ length: size }, (): number[] => []);
    eachEntry((row, column) => columns[row].push(column));
    this.nodes = supernodesOf(flatten(columns));
    this.places = new Int32Array(rows.length);
    eachEntry((row, column, slot) => {
      this.places[slot] = placeOf(this.nodes, row, column);
    });
    const longest = (starts: Int32Array): number =>
      starts.reduce((most, start, at) => Math.max(most, start - (starts[at - 1] ?? 0)), 0);
    const { offsets } = this.nodes;
    this.panels = new Float64Array(offsets[offsets.length - 1]);
    this.scaled = new Float64Array(longest(offsets));
    this.targets = new Int32Array(longest(this.nodes.rows.start));
    this.pivots = new Float64Array(size);
    this.work = new Float64Array(size);
  }

  /** Entries of L below its diagonal. */
  get fill(): number {
    return this.nodes.fill;
  }

  /** Factorises, and returns how many pivots are not positive. */
  factor(values: Float64Array): number {
    const { panels, places } = this;
    panels.fill(0);
    for (let at = 0; at < places.length; at++) panels[places[at]] = values[at];
    let negative = 0;
    for (let node = 0; node + 1 < this.nodes.first.length; node++) {
      negative += this.factorPanel(node, values);
      this.updateFrom(node);
    }
    return negative;
  }

  solve(rightSide: Float64Array): Float64Array {
    const { work, panels, pivots, order } = this;
    const { first, offsets } = this.nodes;
    const { start, items: rows } = this.nodes.rows;
    const size = pivots.length;
    const count = first.length - 1;
    for (let k = 0; k < size; k++) work[k] = rightSide[order[k]];
    for (let node = 0; node < count; node++) {
      const column = first[node];
      const width = first[node + 1] - column;
      for (let i = 1; i < start[node + 1] - start[node]; i++) {
        const at = offsets[node] + i * width;
        let sum = 0;
        for (let k = Math.min(i, width) - 1; k >= 0; k--) sum += panels[at + k] * work[column + k];
        work[rows[start[node] + i]] -= sum;
      }
    }
    for (let k = 0; k < size; k++) work[k] /= pivots[k];
    for (let node = count - 1; node >= 0; node--) {
      const column = first[node];
      const width = first[node + 1] - column;
      for (let i = start[node + 1] - start[node] - 1; i > 0; i--) {
        const at = offsets[node] + i * width;
        const value = work[rows[start[node] + i]];
        for (let k = Math.min(i, width) - 1; k >= 0; k--) work[column + k] -= panels[at + k] * value;
      }
    }
    const solution = new Float64Array(size);
    for (let k = 0; k < size; k++) solution[order[k]] = work[k];
    return solution;
  }

  /** Turns a panel that has had all its updates into its columns of L. */
  private factorPanel(node: number, values: Float64Array): number {
    const { panels, pivots, scaled } = this;
    const { first, offsets, rows } = this.nodes;
    const column = first[node];
    const width = first[node + 1] - column;
    const height = rows.start[node + 1] - rows.start[node];
    const base = offsets[node];
    let negative = 0;
    for (let i = 0; i < height; i++) {
      const row = i * width;
      for (let j = 0; j <= i && j < width; j++) {
        let value = panels[base + row + j];
        for (let k = 0; k < j; k++) value -= scaled[row + k] * panels[base + j * width + k];
        if (j < i) {
          scaled[row + j] = value;
          panels[base + row + j] = value / pivots[column + j];
          continue;
        }
        if (!(value > 0)) negative++;
        // An exact zero becomes rounding noise: solving then gives the null vector, not NaN.
        if (value === 0)
          value = Number.EPSILON * (Math.abs(values[this.pattern.diagonal(this.order[column + j])]) || 1);
        pivots[column + j] = value;
      }
    }
    return negative;
  }

  /** Subtracts L D L' of a finished panel from the panels that hold its lower rows as columns. */
  private updateFrom(node: number): void {
    const { panels, scaled, targets } = this;
    const { first, ofColumn, offsets } = this.nodes;
    const { start, items: rows } = this.nodes.rows;
    const width = first[node + 1] - first[node];
    const own = start[node];
    const height = start[node + 1] - own;
    const base = offsets[node];
    for (let j = width; j < height; ) {
      const target = ofColumn[rows[own + j]];
      const column = first[target];
      const end = first[target + 1];
      for (let i = j, at = start[target]; i < height; i++) {
        while (rows[at] !== rows[own + i]) at++;
        targets[i] = offsets[target] + (at - start[target]) * (end - column) - column;
      }
      for (; j < height && rows[own + j] < end; j++) {
        const place = rows[own + j];
        const from = j * width;
        let i = j;
        // Four rows at a time: their sums do not wait for each other.
        for (; i + 3 < height; i += 4) {
          let a = 0,
            b = 0,
            c = 0,
            d = 0;
          for (let k = 0, at = base + i * width; k < width; k++, at++) {
            const factor = scaled[from + k];
            a += factor * panels[at];
            b += factor * panels[at + width];
            c += factor * panels[at + 2 * width];
            d += factor * panels[at + 3 * width];
          }
          panels[targets[i] + place] -= a;
          panels[targets[i + 1] + place] -= b;
          panels[targets[i + 2] + place] -= c;
          panels[targets[i + 3] + place] -= d;
        }
        for (; i < height; i++) {
          let sum = 0;
          for (let k = 0; k < width; k++) sum += scaled[from + k] * panels[base + i * width + k];
          panels[targets[i] + place] -= sum;
        }
      }
    }
  }
}
