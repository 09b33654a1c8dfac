import { fieldAt } from "../../solver/jobs/documents/index.ts";
import {
  add,
  axesOf,
  column,
  type Mat3,
  multiply,
  norm,
  rotationMatrix,
  scale,
  subtract,
  unit,
  type Vec3,
  vec3,
} from "../../solver/jobs/drawing/index.ts";
import type { Look } from "../draw/scene.ts";
import type { Member, StructureModel } from "./model.ts";

/** A buckling mode has no size of its own. It is drawn at this share of the model's. */
const MODE_SIZE = 0.04;

/** A place along a member, and the section's axes there. */
export interface Station {
  at: Vec3;
  y: Vec3;
  z: Vec3;
}

/** Where a structure is drawn at one moment. */
export class Pose {
  /** Each node's true translation. */
  readonly moves: Vec3[];
  /** Each node's place, with the translation magnified. */
  readonly places: Vec3[];
  private readonly rotations: (Mat3 | undefined)[] = [];

  constructor(
    private readonly model: StructureModel,
    { frames, time, settings, mode }: Pick<Look, "frames" | "time" | "settings" | "mode">,
  ) {
    const fields = ["ux", "uy", "uz", "rx", "ry", "rz"].map((name) => fieldAt(frames, name, time));
    const plane = model.result.dimension === 2;
    const valuesOf = (node: number): readonly number[] => {
      if (!mode) return fields.map((field) => field?.[node] || 0);
      const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = mode[node]?.length > 1 ? mode[node] : [];
      return plane ? [a, b, 0, 0, 0, c] : [a, b, c, d, e, f];
    };
    const values = model.nodes.map((_, node) => valuesOf(node));
    // A mode is linear: past about half a radian its rotations would no longer look like it.
    const mostTurn = mode ? values.reduce((most, each) => Math.max(most, norm(vec3(each, 3))), 0) : 0;
    const factor = settings.scale * (mode ? Math.min(MODE_SIZE * model.size, 0.6 / mostTurn) : 1);
    this.moves = values.map((each) => vec3(each));
    this.places = model.nodes.map((point, node) => add(point, scale(factor, this.moves[node])));
    for (const node of model.joints) this.rotations[node] = rotationMatrix(scale(factor, vec3(values[node], 3)));
  }

  /** `pieces` + 1 stations along a cubic through the member's ends. */
  stations(member: Member, pieces: number): Station[] {
    const { start, end, hinged } = member;
    const [a, b] = [this.places[start], this.places[end]];
    const chord = subtract(b, a);
    const length = norm(chord);
    const turned = [start, end].map((node) => multiply(this.rotations[node] as Mat3, member.axes));
    const triads = turned.map((triad, at) =>
      hinged[at] && length > 0 ? axesOf(chord, column(hinged[1 - at] ? member.axes : turned[1 - at], 1)) : triad,
    );
    const stations: Station[] = [{ at: a, y: column(triads[0], 1), z: column(triads[0], 2) }];
    for (let piece = 1; piece < pieces; piece++) {
      const s = piece / pieces;
      const [bowA, bowB] = triads.map((triad) => subtract(scale(length, column(triad, 0)), chord));
      const blend = (axis: number): Vec3 =>
        unit(add(scale(1 - s, column(triads[0], axis)), scale(s, column(triads[1], axis))));
      stations.push({
        at: add(add(a, scale(s, chord)), add(scale(s * (1 - s) ** 2, bowA), scale(s * s * (s - 1), bowB))),
        y: blend(1),
        z: blend(2),
      });
    }
    stations.push({ at: b, y: column(triads[1], 1), z: column(triads[1], 2) });
    return stations;
  }

  middle({ start, end }: Member): Vec3 {
    return scale(0.5, add(this.places[start], this.places[end]));
  }

  /** Short elements are drawn straight; a coarse model needs its curves. */
  get pieces(): number {
    return this.model.members.length > 120 ? 1 : 6;
  }
}
