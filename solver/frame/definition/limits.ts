import { ModelError } from "../../model-error.ts";

/** A beam in space takes about 25 kB of Node's heap, which holds 4 GB at most. */
const MOST_BEAMS = 100_000;
/** Fibres at all Gauss points. The history of each takes 50 to 100 bytes. */
const MOST_FIBRE_POINTS = 50_000_000;

export function limitBeams(count: number): void {
  if (count > MOST_BEAMS)
    throw new ModelError(
      `the model is too large: it has ${count} beams, and the limit is ${MOST_BEAMS}. Use longer elements`,
      { kind: "beam", index: MOST_BEAMS },
    );
}

export function limitFibres(points: number): void {
  if (points > MOST_FIBRE_POINTS)
    throw new ModelError(
      `the model is too large: its beams have ${points} fibres at their Gauss points, and the limit is ${MOST_FIBRE_POINTS}. Use coarser sections, or fewer beams`,
      { kind: "beam", index: 0 },
    );
}
