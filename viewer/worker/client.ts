import { type Diagnostic, InputError } from "../../parsers/text/diagnostics.ts";
import type { TaskEvent } from "./events.ts";
import type { TASKS } from "./tasks.ts";

type Tasks = typeof TASKS;

export interface Request {
  task: keyof Tasks;
  input: unknown;
}

export type Reply = { event: TaskEvent } | { result: unknown } | { problems: readonly Diagnostic[] };

const idle: Worker[] = [];

/** Runs a task in a worker. Aborting ends the worker, which is the only way to stop a solver in mid-step. */
export function inWorker<K extends keyof Tasks>(
  task: K,
  input: Parameters<Tasks[K]>[0],
  { onEvent, signal }: { onEvent?(event: TaskEvent): void; signal?: AbortSignal } = {},
): Promise<Awaited<ReturnType<Tasks[K]>>> {
  const worker = idle.pop() ?? new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  return new Promise((resolve, reject) => {
    const abandon = (reason: unknown): void => {
      worker.onmessage = null;
      worker.terminate();
      reject(reason);
    };
    const onAbort = (): void => abandon(signal?.reason);
    signal?.addEventListener("abort", onAbort, { once: true });
    worker.onerror = ({ message }) =>
      abandon(new InputError({ message: `the worker stopped: ${message ?? "it may have run out of memory"}` }));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("event" in data) return onEvent?.(data.event);
      signal?.removeEventListener("abort", onAbort);
      idle.push(worker);
      if ("result" in data) resolve(data.result as Awaited<ReturnType<Tasks[K]>>);
      else reject(new InputError(data.problems));
    };
    worker.postMessage({ task, input } satisfies Request);
  });
}

/** The problems behind a failed task; none if it was aborted. */
export const problemsOf = (error: unknown): readonly Diagnostic[] =>
  error instanceof InputError ? error.diagnostics : [];
