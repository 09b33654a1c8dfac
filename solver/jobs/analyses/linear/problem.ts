import { rigidEndsOf } from "../../../../parsers/sap2000/model/end-offsets.ts";
import type { FrameJoint, FrameMember, FrameStructure } from "../../../../parsers/structure/types.ts";
import { GLOBAL, plus } from "../../../../parsers/structure/vectors.ts";
import type { Source } from "../../../../parsers/text/diagnostics.ts";
import type { LinearFrame, LinearMember, LinearNode } from "../../../linear/problem.ts";

/** The part of a frame between two of its joints: one member of the solver. */
export interface Piece {
  member: number;
  from: number;
  to: number;
}

export interface LinearProblem extends LinearFrame {
  nodeOf: ReadonlyMap<FrameJoint, number>;
  piecesOf: ReadonlyMap<FrameMember, Piece[]>;
  /** Six for each node. */
  inactive: boolean[];
}

function inactiveAt(joint: FrameJoint, { active }: FrameStructure, source: Source): boolean[] {
  return active.map((_, dof) => {
    const axis = (joint.axes ?? GLOBAL)[dof % 3];
    const states = active.slice(dof < 3 ? 0 : 3, dof < 3 ? 3 : 6).filter((_, along) => Math.abs(axis[along]) > 1e-9);
    if (states.includes(true) && states.includes(false))
      source.fail(joint, `the local axes of joint ${joint.label} mix active and inactive degrees of freedom`);
    return !states[0];
  });
}

function rigidities(
  { section, material, modifiers }: FrameMember,
  shear: boolean,
): Pick<LinearMember, "EA" | "GJ" | "EI" | "GAs"> {
  const { E, G } = material;
  const of = (key: "area" | "J" | "I22" | "I33" | "shearArea2" | "shearArea3"): number => section[key] * modifiers[key];
  // A shear area of zero switches shear deformation off.
  const inShear = (area: number): number => (shear && area > 0 ? G * area : Infinity);
  return {
    EA: E * of("area"),
    GJ: G * of("J"),
    EI: [E * of("I33"), E * of("I22")],
    GAs: [inShear(of("shearArea2")), inShear(of("shearArea3"))],
  };
}

/** `inGlobalAxes` takes every joint's restraints and springs along the global axes, whatever its own are. */
export function linearProblemOf(
  model: FrameStructure,
  source: Source,
  shear: boolean,
  { inGlobalAxes = false } = {},
): LinearProblem {
  const nodeOf = new Map(model.joints.map((joint, index) => [joint, index]));
  const inactive = model.joints.map((joint) =>
    inGlobalAxes ? model.active.map((on) => !on) : inactiveAt(joint, model, source),
  );
  const nodes = model.joints.map(
    ({ axes = GLOBAL, restraints, springs }, node): LinearNode => ({
      axes: inGlobalAxes ? GLOBAL : axes,
      springs,
      held: restraints.map((held, dof) => held || inactive[node][dof]),
    }),
  );
  const members: LinearMember[] = [];
  const piecesOf = new Map<FrameMember, Piece[]>();
  for (const frame of model.frames) {
    const { joints, offsets, axes, length, releases } = frame;
    const start = plus(joints[0].position, offsets[0]);
    const stops = [
      { joint: joints[0], distance: 0, arm: offsets[0] },
      ...frame.splits.map((split) => ({
        ...split,
        arm: plus(plus(start, axes[0], split.distance), split.joint.position, -1),
      })),
      { joint: joints[1], distance: length, arm: offsets[1] },
    ];
    const pieces = stops.slice(1).map((b, index): Piece => {
      const a = stops[index];
      const outer = [index === 0, index === frame.splits.length];
      const [along2, along3] = rigidEndsOf(frame);
      const ownPart = ([first, last]: readonly number[]): [number, number] => [
        outer[0] ? first : 0,
        outer[1] ? last : 0,
      ];
      members.push({
        nodes: [nodeOf.get(a.joint) as number, nodeOf.get(b.joint) as number],
        arms: [a.arm, b.arm],
        axes,
        length: b.distance - a.distance,
        ...rigidities(frame, shear),
        ...(frame.endOffsets && { rigidEnds: [ownPart(along2), ownPart(along3)] }),
        releases: releases.flatMap((six, end) => six.map((spring) => (outer[end] ? spring : null))),
      });
      return { member: members.length - 1, from: a.distance, to: b.distance };
    });
    piecesOf.set(frame, pieces);
  }
  return { nodes, members, nodeOf, piecesOf, inactive: inactive.flat() };
}
