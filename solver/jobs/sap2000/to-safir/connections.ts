import type { SapFrame, SapJoint, SapModel } from "../../../../parsers/sap2000/model/types.ts";
import { GLOBAL } from "../../../../parsers/sap2000/model/vectors.ts";
import { across, norm, unit, type Vec3 } from "../../../linalg/space.ts";
import type { Space } from "./plane.ts";

export interface Connections {
  /** For each frame's ends: SAP2000's six, then warping. Null is rigid. */
  releases: Map<SapFrame, (number | null)[][]>;
  /** Joints that every frame is pinned to, and joints whose warping nothing uses. */
  pins: Set<SapJoint>;
  unwarped: Set<SapJoint>;
}

/**
 * SAP2000 passes over a joint's rotation when nothing resists it, but to SAFIR that is a mechanism. So a joint with only
 * pinned ends is held, and at others a release is closed for each direction that nothing resists. Neither adds stiffness
 * to bending.
 */
export function connect(model: SapModel, space: Space, hasMoment: (joint: SapJoint) => boolean): Connections {
  const releases = new Map(model.frames.map((frame) => [frame, frame.releases.map((end) => [...end, null])]));
  const through = new Set(model.frames.flatMap(({ splits }) => splits.map(({ joint }) => joint)));
  const meeting = new Map<SapJoint, { frame: SapFrame; own: (number | null)[]; far: (number | null)[] }[]>();
  for (const [frame, ends] of releases) {
    for (const [end, joint] of frame.joints.entries()) {
      if (!meeting.has(joint)) meeting.set(joint, []);
      meeting.get(joint)?.push({ frame, own: ends[end], far: ends[1 - end] });
    }
  }
  const bendings = space.dimension === 2 ? [5] : [4, 5];
  const isPinned = (end: readonly (number | null)[]): boolean => bendings.every((at) => end[at] === 0);
  const [pins, unwarped] = [new Set<SapJoint>(), new Set<SapJoint>()];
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
  return { releases, pins, unwarped };
}
