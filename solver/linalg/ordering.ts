import { DegreeQueue } from "./degree-queue.ts";
import { type Lists, transposed } from "./lists.ts";

/** A graph as the cliques that cover it, such as the nodes of each finite element. No clique has a vertex twice. */
export interface Graph {
  size: number;
  cliques: Lists;
  /** How many equations each vertex stands for. One, if this is left out. */
  weights?: Int32Array;
}

const pairs = (count: number): number => (count * (count - 1)) / 2;

/**
 * Approximate minimum degree (Amestoy, Davis and Duff). Eliminating a vertex joins its cliques into one, so the graph
 * never grows. Vertices that are in the same cliques are merged, and go together from then on.
 */
class Elimination {
  readonly order: Int32Array;
  /** Entries of the factor below its diagonal, so far. */
  fill = 0;
  /** The weight of the last clique that was made. */
  front = 0;
  private done = 0;
  private left: number;
  /** Of a vertex with those merged into it; zero once it is merged or eliminated. */
  private readonly weight: Int32Array;
  /** Merged vertices, as a chain from the one that stands for them. */
  private readonly nextMerged: Int32Array;
  private readonly lastMerged: Int32Array;
  private readonly queue: DegreeQueue;

  // The cliques of each vertex. A list never gets longer than it was at first.
  private readonly ofVertex: Lists;
  private readonly cliqueCount: Int32Array;
  // The vertices of each clique. New cliques go at the end of the pool; an absorbed one has a weight of zero.
  private readonly pool: Int32Array;
  private poolEnd: number;
  private readonly first: Int32Array;
  private readonly length: Int32Array;
  private readonly cliqueWeight: Int32Array;
  private cliques: number;

  // Work space. A mark holds for one pivot or one comparison, and needs no clearing.
  private mark = 0;
  private readonly vertexMark: Int32Array;
  private readonly cliqueMark: Int32Array;
  private readonly outside: Int32Array;
  private readonly hashes: Int32Array;
  private readonly bucket: Int32Array;
  private readonly nextInBucket: Int32Array;

  constructor(private readonly graph: Graph) {
    const { size, cliques } = graph;
    const perVertex = (): Int32Array => new Int32Array(size);
    this.cliques = cliques.start.length - 1;
    const perClique = (): Int32Array => new Int32Array(this.cliques + size);
    this.order = perVertex();
    this.weight = graph.weights?.slice() ?? perVertex().fill(1);
    this.left = this.weight.reduce((sum, each) => sum + each, 0);
    this.nextMerged = perVertex().fill(-1);
    this.lastMerged = perVertex().map((_, vertex) => vertex);
    this.queue = new DegreeQueue(size, this.left);
    this.ofVertex = transposed(cliques, size);
    this.cliqueCount = perVertex().map((_, vertex) => this.ofVertex.start[vertex + 1] - this.ofVertex.start[vertex]);
    this.poolEnd = cliques.start[this.cliques];
    this.pool = new Int32Array(2 * this.poolEnd + size);
    this.pool.set(cliques.items.subarray(0, this.poolEnd));
    this.first = perClique();
    this.length = perClique();
    this.cliqueWeight = perClique();
    this.vertexMark = perVertex();
    this.cliqueMark = perClique();
    this.outside = perClique();
    this.hashes = perVertex();
    this.bucket = perVertex().fill(-1);
    this.nextInBucket = perVertex();

    for (let clique = 0; clique < this.cliques; clique++) {
      this.first[clique] = cliques.start[clique];
      this.length[clique] = cliques.start[clique + 1] - cliques.start[clique];
      for (let at = cliques.start[clique]; at < cliques.start[clique + 1]; at++)
        this.cliqueWeight[clique] += this.weight[cliques.items[at]];
    }
    for (let vertex = size - 1; vertex >= 0; vertex--) this.queue.insert(vertex, this.gather(vertex).weight);
  }

  get isDone(): boolean {
    return this.done === this.graph.size;
  }

  /** Eliminates a vertex of the least degree, and those that it leaves with no other clique. */
  step(): void {
    const { queue, weight, ofVertex, cliqueCount, cliqueWeight, outside } = this;
    const pivot = queue.takeLeast();
    if (this.poolEnd + this.graph.size > this.pool.length) this.compact();
    const { count, weight: whole } = this.gather(pivot);
    const { pool, poolEnd: from } = this;
    let together = this.eliminate(pivot);
    for (let k = 0; k < cliqueCount[pivot]; k++) cliqueWeight[ofVertex.items[ofVertex.start[pivot] + k]] = 0;
    this.weighOutside(from, count);

    const clique = this.cliques++;
    let front = whole;
    for (let at = from; at < from + count; at++) {
      const vertex = pool[at];
      const begin = ofVertex.start[vertex];
      queue.remove(vertex);
      let [end, degree, hash] = [begin, 0, 0];
      for (let k = begin; k < begin + cliqueCount[vertex]; k++) {
        const other = ofVertex.items[k];
        if (outside[other] === 0) cliqueWeight[other] = 0; // it lies within the new one
        if (cliqueWeight[other] === 0) continue;
        degree += outside[other];
        hash += other;
        ofVertex.items[end++] = other;
      }
      if (end === begin) {
        front -= weight[vertex];
        together += this.eliminate(vertex);
        continue;
      }
      ofVertex.items[end++] = clique;
      cliqueCount[vertex] = end - begin;
      queue.degree[vertex] = Math.min(queue.degree[vertex], degree);
      this.hashes[vertex] = hash % this.graph.size;
    }
    this.mergeAlike(from, count);

    let end = from;
    for (let at = from; at < from + count; at++) {
      const vertex = pool[at];
      if (weight[vertex] === 0) continue;
      pool[end++] = vertex;
      queue.insert(vertex, Math.min(queue.degree[vertex] + front, this.left) - weight[vertex]);
    }
    this.first[clique] = from;
    this.length[clique] = end - from;
    cliqueWeight[clique] = front;
    this.poolEnd = end;
    this.front = front;
    this.fill += pairs(together) + together * front;
  }

  /** Lists a vertex's neighbours at the end of the pool, without taking the room. */
  private gather(vertex: number): { count: number; weight: number } {
    const { pool, weight, vertexMark, first, length, cliqueWeight } = this;
    const { start, items } = this.ofVertex;
    const mark = ++this.mark;
    vertexMark[vertex] = mark;
    let [end, sum] = [this.poolEnd, 0];
    for (let k = start[vertex]; k < start[vertex] + this.cliqueCount[vertex]; k++) {
      const clique = items[k];
      if (cliqueWeight[clique] === 0) continue;
      for (let at = first[clique]; at < first[clique] + length[clique]; at++) {
        const other = pool[at];
        if (vertexMark[other] === mark || weight[other] === 0) continue;
        vertexMark[other] = mark;
        pool[end++] = other;
        sum += weight[other];
      }
    }
    return { count: end - this.poolEnd, weight: sum };
  }

  /** For each clique that meets these vertices, finds the weight of its others. */
  private weighOutside(from: number, count: number): void {
    const { pool, weight, cliqueMark, cliqueWeight, outside, cliqueCount } = this;
    const { start, items } = this.ofVertex;
    const mark = ++this.mark;
    for (let at = from; at < from + count; at++) {
      const vertex = pool[at];
      for (let k = start[vertex]; k < start[vertex] + cliqueCount[vertex]; k++) {
        const clique = items[k];
        if (cliqueMark[clique] !== mark) outside[clique] = cliqueWeight[clique];
        cliqueMark[clique] = mark;
        outside[clique] -= weight[vertex];
      }
    }
  }

  private mergeAlike(from: number, count: number): void {
    const { pool, weight, hashes, bucket, nextInBucket, cliqueCount, cliqueMark } = this;
    const { start, items } = this.ofVertex;
    for (let at = from; at < from + count; at++) {
      const vertex = pool[at];
      if (weight[vertex] === 0) continue;
      let twin = bucket[hashes[vertex]];
      const mark = ++this.mark;
      if (twin >= 0) for (let k = 0; k < cliqueCount[vertex]; k++) cliqueMark[items[start[vertex] + k]] = mark;
      for (; twin >= 0; twin = nextInBucket[twin]) {
        let k = cliqueCount[twin] === cliqueCount[vertex] ? 0 : -1;
        while (k >= 0 && k < cliqueCount[twin]) k = cliqueMark[items[start[twin] + k]] === mark ? k + 1 : -1;
        if (k >= 0) break;
      }
      if (twin < 0) {
        nextInBucket[vertex] = bucket[hashes[vertex]];
        bucket[hashes[vertex]] = vertex;
        continue;
      }
      weight[twin] += weight[vertex];
      weight[vertex] = 0;
      this.nextMerged[this.lastMerged[twin]] = vertex;
      this.lastMerged[twin] = this.lastMerged[vertex];
    }
    for (let at = from; at < from + count; at++) bucket[hashes[pool[at]]] = -1;
  }

  /** Returns the weight that it had. */
  private eliminate(vertex: number): number {
    const weight = this.weight[vertex];
    for (let each = vertex; each >= 0; each = this.nextMerged[each]) this.order[this.done++] = each;
    this.weight[vertex] = 0;
    this.left -= weight;
    return weight;
  }

  private compact(): void {
    const { pool, first, length } = this;
    this.poolEnd = 0;
    for (let clique = 0; clique < this.cliques; clique++) {
      if (this.cliqueWeight[clique] === 0) continue;
      pool.copyWithin(this.poolEnd, first[clique], first[clique] + length[clique]);
      first[clique] = this.poolEnd;
      this.poolEnd += length[clique];
    }
  }
}

/**
 * An elimination order that keeps the factor sparse.
 * Undefined as soon as the factor is certain to have more than `mostFill` entries below its diagonal.
 */
export function fillReducingOrder(graph: Graph, mostFill: number): Int32Array | undefined {
  const elimination = new Elimination(graph);
  while (!elimination.isDone) {
    elimination.step();
    // A clique ends up as a dense triangle of the factor, whatever the order from here.
    if (elimination.fill + pairs(elimination.front) > mostFill) return undefined;
  }
  return elimination.order;
}
