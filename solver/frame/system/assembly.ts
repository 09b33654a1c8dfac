import type { Pattern } from "../../linalg/pattern.ts";
import type { Constraints } from "./constraints.ts";

export function equationsOf(constraints: Constraints, dofs: readonly number[]): number[] {
  return dofs.flatMap((dof) => constraints.unknowns[dof].map(({ index }) => index));
}

/** Adds a matrix over some degrees of freedom into the matrices of the equations, by a list made once. */
export class Scatter {
  private readonly slots: Int32Array;
  private readonly sources: Int32Array;
  private readonly mirrors: Int32Array;
  private readonly factors: Float64Array;

  constructor(pattern: Pattern, constraints: Constraints, dofs: readonly number[]) {
    const terms = dofs.flatMap((dof, local) =>
      constraints.unknowns[dof].map(({ index, factor }) => ({ index, factor, local })),
    );
    let count = 0;
    for (const row of terms) for (const column of terms) if (row.index <= column.index) count++;
    [this.slots, this.sources, this.mirrors] = [0, 1, 2].map(() => new Int32Array(count));
    this.factors = new Float64Array(count);
    let at = 0;
    for (const row of terms) {
      for (const column of terms) {
        if (row.index > column.index) continue;
        this.slots[at] = pattern.slot(row.index, column.index);
        this.sources[at] = row.local * dofs.length + column.local;
        this.mirrors[at] = column.local * dofs.length + row.local;
        this.factors[at++] = (row.factor * column.factor) / 2;
      }
    }
  }

  add(matrix: Float64Array, symmetric: Float64Array, skew?: Float64Array): void {
    const { slots, sources, mirrors, factors } = this;
    for (let at = 0; at < slots.length; at++) {
      const entry = factors[at] * matrix[sources[at]];
      const mirror = factors[at] * matrix[mirrors[at]];
      symmetric[slots[at]] += entry + mirror;
      if (skew) skew[slots[at]] += entry - mirror;
    }
  }
}
