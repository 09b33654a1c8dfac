import type { FrameJoint, FrameMember, FrameStructure } from "../../../../parsers/structure/types.ts";
import { GLOBAL } from "../../../../parsers/structure/vectors.ts";
import type { Source } from "../../../../parsers/text/diagnostics.ts";
import { across, norm, unit, type Vec3 } from "../../../linalg/space.ts";
import type { Space } from "./plane.ts";

export interface Connections {
  /** For each frame's ends: SAP2000's six, then warping. Null is rigid. */
  releases: Map<FrameMember, (number | null)[][]>;
  /** Joints that every frame is pinned to, and joints whose warping nothing uses. */
  pins: Set<FrameJoint>;
  unwarped: Set<FrameJoint>;
  /** The labels of frames that had their torsion released at both ends, and now have it at end I only. */
  retwisted: string[];
}

/**
 * Makes a pin of a joint that only turns with the one frame that ends there, and says whether it could. The frame is
 * as free to bend as it was, and holding the joint then holds its twist alone, whatever its direction.
 */
export function pinLoneEnd(model: FrameStructure, { releases }: Connections, joint: FrameJoint): boolean {
  const frames = model.frames.filter(
    ({ joints, splits }) => joints.includes(joint) || splits.some((split) => split.joint === joint),
  );
  const end = releases.get(frames[0])?.[frames[0].joints.indexOf(joint)];
  if (!end || frames.length > 1 || [3, 4, 5].some((dof) => joint.restraints[dof] || !model.active[dof])) return false;
  end.splice(4, 2, 0, 0);
  return true;
}

/** Refuses releases that let a frame move as a whole. One that lets it spin is closed at end J, and its label returned. */
function closeLooseFrames(releases: Connections["releases"], space: Space, source: Source): string[] {
  const closed: string[] = [];
  for (const [frame, [first, last]] of releases) {
    const count = (dof: number): number => Number(first[dof] === 0) + Number(last[dof] === 0);
    const planes =
      space.dimension === 2
        ? [[1, 5]]
        : [
            [1, 5],
            [2, 4],
          ];
    // With joints along it, it is held at those.
    if (frame.splits.length > 0) continue;
    const swinging = planes.find(([shear, moment]) => count(shear) === 2 || count(shear) + count(moment) > 2);
    const loose = count(0) === 2 ? 0 : swinging?.[0];
    if (loose !== undefined)
      source.error(
        frame,
        `the structure is a mechanism: with its releases, frame ${frame.label} is free to move along its axis ${loose + 1}`,
      );
    if (space.dimension === 3 && count(3) === 2) {
      last[3] = null;
      closed.push(frame.label);
    }
  }
  return closed;
}

/**
 * SAP2000 passes over a joint's rotation when nothing resists it, but to SAFIR that is a mechanism. So a joint with only
 * pinned ends is held, and at others a release is closed for each direction that nothing resists. Neither adds stiffness
 * to bending.
 */
export function connect(
  model: FrameStructure,
  space: Space,
  hasMoment: (joint: FrameJoint) => boolean,
  source: Source,
): Connections {
  const releases = new Map(model.frames.map((frame) => [frame, frame.releases.map((end) => [...end, null])]));
  const retwisted = closeLooseFrames(releases, space, source);
  const through = new Set(model.frames.flatMap(({ splits }) => splits.map(({ joint }) => joint)));
  const meeting = new Map<FrameJoint, { frame: FrameMember; own: (number | null)[]; far: (number | null)[] }[]>();
  for (const [frame, ends] of releases) {
    for (const [end, joint] of frame.joints.entries()) {
      if (!meeting.has(joint)) meeting.set(joint, []);
      meeting.get(joint)?.push({ frame, own: ends[end], far: ends[1 - end] });
    }
  }
  const bendings = space.dimension === 2 ? [5] : [4, 5];
  const isPinned = (end: readonly (number | null)[]): boolean => bendings.every((at) => end[at] === 0);
  const [pins, unwarped] = [new Set<FrameJoint>(), new Set<FrameJoint>()];
  for (const [joint, ends] of meeting) {
    if (!through.has(joint) && !hasMoment(joint) && ends.every(({ own }) => isPinned(own))) pins.add(joint);
    else if (!through.has(joint) && space.dimension === 3) {
      const resisted: Vec3[] = [];
      const adds = (axis: Vec3): boolean => {
        const rest = resisted.reduce(across, axis);
        return norm(rest) > 1e-3 && resisted.push(unit(rest)) > 0;
      };
      for (const [axis, direction] of GLOBAL.entries())
        if (joint.restraints[3 + axis] || !model.active[3 + axis]) adds(direction);
      for (const { frame, own, far } of ends)
        for (const axis of [0, 1, 2]) if (own[3 + axis] !== 0 && (axis > 0 || far[3] !== 0)) adds(frame.axes[axis]);
      for (const { frame, own } of ends)
        for (const axis of [2, 1, 0])
          if (own[3 + axis] === 0 && !hasMoment(joint) && adds(frame.axes[axis])) own[3 + axis] = null;
    }
    for (const { own } of ends) if (isPinned(own)) own[6] = 0; // a pin lets the flanges warp
    if (!through.has(joint) && ends.every(({ own }) => own[6] === 0)) unwarped.add(joint);
  }
  return { releases, pins, unwarped, retwisted };
}
