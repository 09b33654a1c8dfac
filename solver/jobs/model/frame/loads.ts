import type { DeckLoad, DeckMass } from "../../../../parsers/safir/deck/schema.ts";
import {
  type DistributedLoad,
  type FrameJoint,
  type FrameMember,
  type PatternFactors,
  weightPerMetre,
} from "../../../../parsers/structure/types.ts";
import { ZERO } from "../../../../parsers/structure/vectors.ts";
import { add, cross, scale, type Vec3 } from "../../../linalg/space.ts";
import { maxBy } from "../../../linalg/vector.ts";
import type { DividedMember } from "./members.ts";
import { inDeck, type Space } from "./plane.ts";

const GRAVITY = 9.80665;

const tidy = (values: readonly number[]): number[] => values.map((value) => Number(value.toPrecision(10)) + 0);

/** The factored loads, summed on the deck's nodes and elements. */
export class Loads {
  private readonly onNodes = new Map<number, number[]>();
  /** At the element's two nodes, in the order of its frame. */
  private readonly onElements = new Map<number, Vec3[]>();

  constructor(
    factors: PatternFactors,
    private readonly members: ReadonlyMap<FrameMember, DividedMember>,
    nodeOf: (joint: FrameJoint) => number,
  ) {
    for (const [pattern, factor] of factors) {
      for (const { joint, force, moment } of pattern.jointLoads) this.addToNode(nodeOf(joint), factor, force, moment);
      for (const { frame, distance, force, moment } of pattern.points) {
        const { nodes, distances } = members.get(frame) as DividedMember;
        const nearest = maxBy(nodes.keys(), (index) => -Math.abs(distances[index] - distance)) ?? 0;
        this.addToNode(nodes[nearest], factor, force, add(moment, cross(frame.offsets[0], force)));
      }
      for (const load of pattern.distributed) this.addDistributed(load, factor);
      for (const frame of pattern.selfWeight === 0 ? [] : members.keys()) {
        const weight: Vec3 = [0, 0, -pattern.selfWeight * weightPerMetre(frame)];
        this.addDistributed(
          { frame, distances: [0, frame.length], force: [weight, weight], moment: [ZERO, ZERO] },
          factor,
        );
      }
    }
  }

  hasMoment(node: number): boolean {
    return (
      this.onNodes
        .get(node)
        ?.slice(3)
        .some((value) => value !== 0) ?? false
    );
  }

  lines(space: Space): DeckLoad[] {
    const nodal = [...this.onNodes].map(
      ([target, six]): DeckLoad => ({ kind: "NODELOAD", target, values: tidy(inDeck(space, six)) }),
    );
    const spread = [...this.members.values()].flatMap(({ elements, reversed }) =>
      elements.map((target): DeckLoad => {
        const [a, b] = (this.onElements.get(target) ?? [ZERO, ZERO]).map((load) => tidy(space.vector(load)));
        return a.join() === b.join()
          ? { kind: "DISTRBEAM", target, values: a }
          : { kind: "TRAPGLOBM", target, values: reversed ? [...b, ...a] : [...a, ...b] };
      }),
    );
    return [...nodal, ...spread].filter(({ values }) => values.some((value) => value !== 0));
  }

  /** What falls in a collapse is what the structure carries: the mass of the downward load, or the model's own if more. */
  masses(space: Space, joints: ReadonlyMap<FrameJoint, number>, polarOf: (frame: FrameMember) => number): DeckMass[] {
    const given = new Map([...joints].map(([{ masses }, node]) => [node, masses]));
    const nodal = [...new Set([...given.keys(), ...this.onNodes.keys()])].map((target): DeckMass => {
      const carried = -(this.onNodes.get(target)?.[2] ?? 0) / GRAVITY;
      const six = [0, 1, 2, 3, 4, 5].map((dof) => Math.max(given.get(target)?.[dof] ?? 0, dof < 3 ? carried : 0));
      return {
        kind: "M_NODE",
        target,
        values: tidy([...inDeck(space, six).map(Math.abs), ...(space.dimension === 3 ? [0] : [])]),
      };
    });
    const spread = [...this.members].flatMap(([frame, { elements }]) =>
      elements.map((target): DeckMass => {
        const { section, material, modifiers, addedMass } = frame;
        const [a, b] = this.onElements.get(target) ?? [ZERO, ZERO];
        const mass = Math.max(
          section.area * material.unitMass * modifiers.mass + addedMass,
          -(a[2] + b[2]) / 2 / GRAVITY,
        );
        return {
          kind: "M_BEAM",
          target,
          values: tidy(space.dimension === 2 ? [mass] : [mass, (mass * polarOf(frame)) / section.area]),
        };
      }),
    );
    return [...nodal, ...spread].filter(({ values }) => values.some((value) => value > 0));
  }

  private addToNode(node: number, factor: number, force: Vec3, moment: Vec3): void {
    const sum = this.onNodes.get(node) ?? [0, 0, 0, 0, 0, 0];
    this.onNodes.set(
      node,
      [...force, ...moment].map((value, dof) => sum[dof] + factor * value),
    );
  }

  private addDistributed({ frame, distances: [from, to], force, moment }: DistributedLoad, factor: number): void {
    const { nodes, distances, elements } = this.members.get(frame) as DividedMember;
    const at = ([a, b]: readonly Vec3[], distance: number): Vec3 =>
      add(scale((to - distance) / (to - from), a), scale((distance - from) / (to - from), b));
    for (const [index, element] of elements.entries()) {
      // A load that starts a hair inside an element is spread over all of it, with its total kept.
      const covered = [Math.max(from, distances[index]), Math.min(to, distances[index + 1])];
      const length = covered[1] - covered[0];
      if (!(length > 0)) continue;
      const sum = this.onElements.get(element) ?? [ZERO, ZERO];
      this.onElements.set(
        element,
        covered.map((distance, end) =>
          add(sum[end], scale((factor * length) / (distances[index + 1] - distances[index]), at(force, distance))),
        ),
      );
      // SAFIR has no distributed moments, and loads the node line rather than the centroid.
      for (const [end, distance] of covered.entries())
        this.addToNode(
          nodes[index + end],
          (factor * length) / 2,
          ZERO,
          add(at(moment, distance), cross(frame.offsets[0], at(force, distance))),
        );
    }
  }
}
