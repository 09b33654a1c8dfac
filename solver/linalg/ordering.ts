import type { Pattern } from "./pattern.ts";

/** Vertices in buckets by degree, for taking the least quickly. */
class DegreeQueue {
  readonly degree: Int32Array;
  private readonly head: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private least = 0;

  constructor(size: number) {
    this.degree = new Int32Array(size);
    this.head = new Int32Array(size + 1).fill(-1);
    this.next = new Int32Array(size);
    this.previous = new Int32Array(size);
  }

  insert(vertex: number, degree: number): void {
    this.degree[vertex] = degree;
    this.next[vertex] = this.head[degree];
    this.previous[vertex] = -1;
    if (this.head[degree] >= 0) this.previous[this.head[degree]] = vertex;
    this.head[degree] = vertex;
    this.least = Math.min(this.least, degree);
  }

  remove(vertex: number): void {
    const [before, after] = [this.previous[vertex], this.next[vertex]];
    if (before >= 0) this.next[before] = after;
    else this.head[this.degree[vertex]] = after;
    if (after >= 0) this.previous[after] = before;
  }

  takeLeast(): number {
    while (this.head[this.least] < 0) this.least++;
    const vertex = this.head[this.least];
    this.remove(vertex);
    return vertex;
  }
}

const triangle = (side: number): number => (side * (side + 1)) / 2;

function adjacency({ size, columnStart, rows }: Pattern): number[][] {
  const neighbours = Array.from({ length: size }, (): number[] => []);
  for (let column = 0; column < size; column++) {
    for (let at = columnStart[column]; at < columnStart[column + 1] - 1; at++) {
      neighbours[column].push(rows[at]);
      neighbours[rows[at]].push(column);
    }
  }
  return neighbours;
}

/**
 * An elimination order that keeps the factor sparse: approximate minimum degree.
 * Eliminating a vertex joins its neighbours into a clique. Cliques are kept as lists and never expanded to edges.
 * Undefined as soon as the factor is certain to have more than `mostFill` entries below its diagonal.
 */
export function fillReducingOrder(pattern: Pattern, mostFill: number): Int32Array | undefined {
  const { size } = pattern;
  const neighbours = adjacency(pattern);
  const cliquesOf = Array.from({ length: size }, (): number[] => []);
  const members: (number[] | undefined)[] = new Array(size); // by pivot; undefined once absorbed
  const eliminated = new Uint8Array(size);
  const inFront = new Int32Array(size).fill(-1);
  const counted = new Int32Array(size).fill(-1);
  const outside = new Int32Array(size); // of each clique, the members that are not in the front
  const queue = new DegreeQueue(size);
  for (let vertex = size - 1; vertex >= 0; vertex--) queue.insert(vertex, neighbours[vertex].length);

  const order = new Int32Array(size);
  let done = 0;
  let fill = 0;
  const eliminate = (vertex: number): void => {
    eliminated[vertex] = 1;
    order[done++] = vertex;
  };

  while (done < size) {
    const pivot = queue.takeLeast();
    eliminate(pivot);
    const front: number[] = [];
    for (const list of [neighbours[pivot], ...cliquesOf[pivot].map((clique) => members[clique] ?? [])]) {
      for (const vertex of list) {
        if (eliminated[vertex] || inFront[vertex] === pivot) continue;
        inFront[vertex] = pivot;
        front.push(vertex);
      }
    }
    for (const clique of cliquesOf[pivot]) members[clique] = undefined;
    // The pivot and its front end up as a dense triangle of the factor, whatever the order from here.
    if (fill + triangle(front.length) > mostFill) return undefined;

    for (const vertex of front) {
      for (const clique of cliquesOf[vertex]) {
        if (counted[clique] !== pivot) outside[clique] = members[clique]?.length ?? 0;
        counted[clique] = pivot;
        outside[clique]--;
      }
    }
    const remaining = front.filter((vertex) => {
      queue.remove(vertex);
      neighbours[vertex] = neighbours[vertex].filter((other) => !eliminated[other] && inFront[other] !== pivot);
      cliquesOf[vertex] = cliquesOf[vertex].filter((clique) => outside[clique] > 0);
      const enclosed = neighbours[vertex].length + cliquesOf[vertex].length === 0; // eliminating it now adds no fill
      if (enclosed) eliminate(vertex);
      return !enclosed;
    });
    members[pivot] = remaining;
    fill += triangle(front.length) - triangle(remaining.length - 1);
    for (const vertex of remaining) {
      let degree = neighbours[vertex].length + remaining.length - 1;
      for (const clique of cliquesOf[vertex]) degree += outside[clique];
      cliquesOf[vertex].push(pivot);
      queue.insert(vertex, Math.min(degree, size - done, queue.degree[vertex] + remaining.length));
    }
  }
  return order;
}
