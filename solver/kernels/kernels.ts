import { BINARY } from "./compiled.ts";

interface Exports {
  memory: { buffer: ArrayBuffer; grow(pages: number): void };
  /** See `assembly/steel.ts`. Addresses are in bytes. */
  steel(...numbers: number[]): number;
}

// Node's types leave it out.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

/** Numbers at the start of the memory, where a kernel leaves its sums. */
const SUMS = 64;
/** Numbers after which the memory is used again from its start. Pages that are never touched cost nothing. */
const CAPACITY = 2 ** 21;
const NUMBERS_IN_PAGE = 2 ** 13;

/** A place in the kernels' memory, counted in numbers. It is lost when the memory is used anew. */
export interface Lease {
  at: number;
  round: number;
}

/**
 * The WebAssembly kernels of this thread. Their memory is only a cache: whatever must last stays in ordinary arrays,
 * so that nothing has to be freed, and runs can take turns.
 */
export class Kernels {
  heap: Float64Array;
  private top = SUMS;
  private round = 0;

  constructor(readonly exports: Exports) {
    this.heap = new Float64Array(exports.memory.buffer);
  }

  holds(lease: Lease | undefined): lease is Lease {
    return lease?.round === this.round;
  }

  /** `count` is even, which keeps every lease aligned for vectors. */
  lease(count: number): Lease {
    if (this.top + count > CAPACITY) [this.top, this.round] = [SUMS, this.round + 1];
    const at = this.top;
    this.top += count;
    if (this.top > this.heap.length) {
      this.exports.memory.grow(Math.ceil((Math.max(this.top, CAPACITY) - this.heap.length) / NUMBERS_IN_PAGE));
      this.heap = new Float64Array(this.exports.memory.buffer);
    }
    return { at, round: this.round };
  }
}

let loaded: { kernels?: Kernels } | undefined;

/** None where the host has no vector WebAssembly, or forbids it. The general laws then give the same answer, slower. */
export function kernels(): Kernels | undefined {
  if (loaded) return loaded.kernels;
  loaded = {};
  try {
    loaded.kernels = new Kernels(new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(BINARY))).exports);
  } catch {}
  return loaded.kernels;
}
