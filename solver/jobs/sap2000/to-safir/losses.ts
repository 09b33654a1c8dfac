import { findTable } from "../../../../parsers/sap2000/cells.ts";
import type { PatternFactors, SapFrame, SapModel, Vector } from "../../../../parsers/sap2000/model/types.ts";
import type { Tables } from "../../../../parsers/sap2000/table.ts";
import type { Source } from "../../../../parsers/text/diagnostics.ts";
import { add, cross, inner, norm } from "../../../linalg/space.ts";
import { SAME_PLACE } from "./members.ts";
import { forcesOf } from "./plane.ts";

const NOISE = 1e-9;

/** Whether a load that is put on the joint at this end would pass the frame by. */
function meetsRelease({ releases, axes, offsets }: SapFrame, end: number, force: Vector, moment: Vector): boolean {
  const parts = [force, add(moment, cross(offsets[0], force))];
  return releases[end].some((release, dof) => {
    const part = parts[dof < 3 ? 0 : 1];
    return release !== null && Math.abs(inner(part, axes[dof % 3])) > NOISE * (norm(force) + norm(moment));
  });
}

/** Tells of what the model has and its deck will not. */
export function warnOfLosses(
  tables: Tables,
  model: SapModel,
  factors: PatternFactors,
  source: Source,
  unsupported: (place: object, what: string) => void,
): void {
  const isLost = (six: readonly number[]): boolean =>
    six.some((value, dof) => !model.active[dof] && Math.abs(value) > NOISE * Math.hypot(...six));
  if (forcesOf(factors).some(isLost))
    source.warn(undefined, "part of the load acts in directions that are not active, and is not carried");

  const limits = findTable(tables, "FRAME TENSION AND COMPRESSION LIMITS");
  const limited = limits?.rows.find((row) => row.some((cell) => /^yes$/i.test(cell ?? "")));
  if (limited)
    source.warn(
      limited,
      "tension and compression limits are left out: these frames become ordinary beams, which take both",
    );

  for (const { points, distributed } of factors.keys()) {
    for (const load of points) {
      const { frame, distance, force, moment } = load;
      const end = [0, 1].find((each) => Math.abs(distance / frame.length - each) <= SAME_PLACE);
      if (end !== undefined && meetsRelease(frame, end, force, moment))
        unsupported(load, `a load at the end of frame ${frame.label}, in a direction that is released there,`);
    }
    for (const load of distributed) {
      const { frame, distances, force, moment } = load;
      const isTurned = (end: number): boolean =>
        Math.abs(distances[end] / frame.length - end) <= SAME_PLACE &&
        meetsRelease(frame, end, [0, 0, 0], add(moment[end], cross(frame.offsets[0], force[end])));
      if ([0, 1].some(isTurned))
        source.warn(
          load,
          "of a distributed moment, half an element's share goes to the joint at a released end, not to the frame",
        );
    }
  }
}
