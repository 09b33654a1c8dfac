import type { ResultModel, ResultStep } from "../../../parsers/safir/xml/schema.ts";
import { INCOMPLETE_END, RESULT_END, writeModel, writeStep } from "../../../parsers/safir/xml/write.ts";
import type { Growing, OutputFolder } from "../files.ts";

/** Keeps nothing, and so formats nothing; but a job solves as its steps are drawn from it. */
export const NOWHERE: OutputFolder = {
  claim() {},
  write: (name) => name,
  grow(name, { steps }) {
    for (const _ of steps);
    return name;
  },
};

function* piecesOf({ start, steps, end }: Growing): Generator<string> {
  yield start();
  for (const step of steps) yield step();
  yield end();
}

/**
 * Writes a result while it is solved. `steps` returns whether the numerics held to the end.
 * `outdates` names the files that the run writes next.
 */
export function writeAsSolved(
  folder: OutputFolder,
  name: string,
  model: ResultModel,
  steps: Generator<ResultStep, boolean>,
  outdates: readonly string[],
): string {
  let held = false;
  function* lazily(): Generator<() => string> {
    let next = steps.next();
    for (; !next.done; next = steps.next()) {
      const step = next.value;
      yield () => writeStep(step);
    }
    held = next.value;
  }
  const growing: Growing = {
    start: () => writeModel(model),
    steps: lazily(),
    meanwhile: INCOMPLETE_END,
    // As in SAFIR, a result left open tells any reader that the run broke off.
    end: () => (held ? RESULT_END : ""),
    outdates,
  };
  return folder.grow ? folder.grow(name, growing) : folder.write(name, piecesOf(growing));
}
