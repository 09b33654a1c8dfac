import type { StructuralDeck } from "../../../../parsers/safir/deck/schema.ts";
import type { ResultStep } from "../../../../parsers/safir/xml/schema.ts";
import type { FrameProblem } from "../../../frame/definition/problem.ts";
import type { BeamForces } from "../../../frame/elements/element.ts";
import type { FrameStep } from "../../../frame/system/snapshot.ts";
import { nodeRoles } from "./supports.ts";

/** By the deck's numbers. A member that is switched off has no forces, and its own nodes stay where they are. */
export function resultWriter(whole: StructuralDeck, { beams, trusses }: FrameProblem): (step: FrameStep) => ResultStep {
  const { joints, middles } = nodeRoles(whole);
  const spread = <T>(values: readonly T[], solved: readonly { id: number }[], count: number, none: T): T[] => {
    const all = new Array<T>(count).fill(none);
    for (const [index, { id }] of solved.entries()) all[id - 1] = values[index];
    return all;
  };
  const unloaded: BeamForces = {
    N: 0,
    Vy: 0,
    Mz: 0,
    ...(whole.dimension === 3 && { Vz: 0, Mx: 0, My: 0, bimoment: 0 }),
  };
  const idleBeam = new Array<BeamForces>(whole.beams?.gaussPoints ?? 0).fill(unloaded);
  const atRest = (node: number): number[] =>
    new Array(joints.has(node) ? whole.maxDofs : Number(middles.has(node))).fill(0);

  return ({ time, displacements, reactions, beamForces, trussForces }) => ({
    time,
    displacements: displacements.map((values, node) => (values.length > 0 ? values : atRest(node + 1))),
    reactions: reactions.map(({ node, values }) => ({ node: node + 1, values })),
    ...(whole.beams?.count && {
      beamForces: spread(beamForces, beams, whole.beams.count, idleBeam).map((points) =>
        points.map(({ N, Vy, Vz, Mx, My, Mz, bimoment }) =>
          whole.dimension === 3 ? { N, Vy, Vz, My, Mz, Mr2: Mx, Mw: bimoment } : { N, Vy, Mz },
        ),
      ),
    }),
    ...(whole.trusses?.count && { trussForces: spread(trussForces, trusses, whole.trusses.count, 0) }),
  });
}
