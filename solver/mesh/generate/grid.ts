import type { Point } from "./polygon.ts";

/** Items by the square cell that they lie in, for finding those near a point without trying them all. */
export class Grid<T> {
  private readonly cells = new Map<number, T[]>();

  constructor(readonly side: number) {}

  add([y, z]: Point, item: T): void {
    const key = keyOf(Math.floor(y / this.side), Math.floor(z / this.side));
    this.cells.get(key)?.push(item) ?? this.cells.set(key, [item]);
  }

  /** Adds to `found` every item within `side` of the point that passes the test, and maybe some beyond that do. */
  collect(point: Point, test: (item: T) => boolean, found: T[] = []): T[] {
    const row = Math.floor(point[0] / this.side);
    const column = Math.floor(point[1] / this.side);
    for (let i = -1; i <= 1; i++) {
      for (let j = -1; j <= 1; j++) {
        const items = this.cells.get(keyOf(row + i, column + j));
        if (items) for (const item of items) if (test(item)) found.push(item);
      }
    }
    return found;
  }
}

/** A small integer, which a map finds fastest. Cells far apart may share one. */
const keyOf = (row: number, column: number): number => ((row & 0x7fff) << 15) | (column & 0x7fff);
