// What needs what, in which order.

export { type MemoryOptions, runInMemory, type Solved } from "./memory.ts";
export { heatSection, runDecks } from "./run.ts";
