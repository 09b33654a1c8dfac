/** Vertices in buckets by degree, for taking the least quickly. */
export class DegreeQueue {
  readonly degree: Int32Array;
  private readonly head: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private least = 0;

  constructor(size: number, mostDegree: number) {
    this.degree = new Int32Array(size);
    this.head = new Int32Array(mostDegree + 1).fill(-1);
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
