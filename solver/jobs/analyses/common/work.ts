import type { GrowingResult } from "../../documents/index.ts";

/** A long job. It yields wherever it can be paused or stopped. */
export type Work<T> = Generator<void, T, void>;

/** ms that a job may keep the thread before others get their turn. */
const TURN = 40;

/** Does it all at once. */
export function finish<T>(work: Work<T>): T {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}

/** Does it in turns, so that timers and events go on. An abort is thrown into the job, which can then tidy up. */
export async function inTurns<T>(work: Work<T>, signal?: AbortSignal): Promise<T> {
  for (let since = Date.now(); ; ) {
    const next = signal?.aborted ? work.throw(signal.reason) : work.next();
    if (next.done) return next.value;
    if (Date.now() - since < TURN) continue;
    await new Promise((resume) => setTimeout(resume));
    since = Date.now();
  }
}

/** Hands each of a solver's steps to `visit`, and returns its outcome. */
export function* eachStep<S, T>(steps: Generator<S, T>, visit: (step: S) => void): Work<T> {
  for (let next = steps.next(); ; next = steps.next()) {
    if (next.done) return next.value;
    visit(next.value);
    yield;
  }
}

/** Does the work that fills a result, and abandons the result if that fails or is stopped. */
export function* filling<T>(result: GrowingResult, work: Work<T>): Work<T> {
  try {
    return yield* work;
  } catch (error) {
    throw result.abandon(error);
  }
}
