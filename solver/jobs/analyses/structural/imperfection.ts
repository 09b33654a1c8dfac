import type { Source } from "../../../../parsers/text/diagnostics.ts";
import type { FrameProblem } from "../../../frame/definition/problem.ts";
import type { FrameOutcome } from "../../../frame/solve.ts";
import type { FrameStep } from "../../../frame/system/snapshot.ts";
import { add, norm, scale, type Vec3, vec3 } from "../../../linalg/space.ts";
import { eachStep, type Work } from "../common/work.ts";

/** Solves the perfect model up to its loss of stability, and displaces its nodes in the shape of that mode. */
export function* withImperfection(
  problem: FrameProblem,
  amplitude: number,
  solve: (problem: FrameProblem) => Generator<FrameStep, FrameOutcome>,
  source: Source,
  notes: string[],
): Work<FrameProblem> {
  const { timeline } = yield* eachStep(solve({ ...problem, stopAtInstability: true }), () => {});
  const [instability] = timeline.instabilities;
  if (!instability) {
    source.warn(
      undefined,
      "no imperfection is applied: the perfect model does not lose stability, so there is no mode to shape it",
    );
    return problem;
  }
  const moves = instability.mode.map(
    (values): Vec3 => (values.length > 1 ? vec3(values, 0, problem.dimension) : [0, 0, 0]),
  );
  if (moves.every((move) => norm(move) < 0.5)) {
    source.warn(undefined, "no imperfection is applied: the buckling mode moves no node, as in pure twist");
    return problem;
  }
  for (const {
    nodes: [start, middle, end],
  } of problem.beams)
    moves[middle] = scale(0.5, add(moves[start], moves[end]));
  notes.push(
    `imperfection of ${amplitude} m in the shape of the mode in which the perfect model loses stability, at ${Number(instability.time.toPrecision(5))} s`,
  );
  return { ...problem, nodes: problem.nodes.map((point, node) => add(point, scale(amplitude, moves[node]))) };
}
