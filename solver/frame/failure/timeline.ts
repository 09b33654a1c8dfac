import { norm, subtract, type Vec3 } from "../../linalg/space.ts";
import { maxAbs, maxBy } from "../../linalg/vector.ts";
import type { Structure } from "../system/structure.ts";
import { type Deflection, deflections, sidewaysBows } from "./deflection.ts";
import { findSpans, type Span } from "./spans.ts";

/** A member that has deflected this share of its span has fallen, whatever the equations still allow. */
const FALLEN = 1 / 3;
/** Once stability is lost, a beam that sags this far has fallen too, although it may hang on like a rope. */
const SNAPPED = 1 / 6;
/** A fall from the first share of the span to the second, within the third share of the time, is over when it stops. */
const SUDDEN = { from: 1 / 20, to: 1 / 8, within: 1 / 10 };
/** A short member that falls does not end the run: it must also have dropped this share of the longest span. */
const SIGNIFICANT = 1 / 10;
const SIDEWAYS = 1 / 50;

/** A spell in which the static tangent is not positive definite. */
export interface Instability {
  time: number;
  /** When stability came back, if it did. */
  until?: number;
  /** Stability came back soon, and the structure had not moved meanwhile: its stiffness only touched zero. */
  marginal?: boolean;
  /** Each node's degrees of freedom, scaled to a largest movement of 1. */
  mode: number[][];
  /** False if the material has given way, as in a tie that yields. */
  buckles: boolean;
}

export interface Timeline {
  /** When a fibre first yields, and what that is for its material. `member` counts the beams and then the trusses. */
  firstYield?: { time: number; member: number; event: string };
  /** When a section first softens. */
  softening?: { time: number; member: number };
  instabilities: Instability[];
  /** When a beam has bowed sideways by a fiftieth of its span: buckling that can be seen. */
  sideways?: { time: number } & Deflection;
  /** `moves` holds each node's translation then. */
  deflection?: { time: number; limit: number; moves: readonly Vec3[] } & Deflection;
}

/** A measure that is 1 at an event, followed from step to step to find when. */
class Crossing {
  private time = 0;
  private value = 0;

  at(time: number, value: number): number | undefined {
    const crossed = value >= 1 ? this.time + ((time - this.time) * (1 - this.value)) / (value - this.value) : undefined;
    this.time = time;
    this.value = value;
    return crossed;
  }
}

/** Watches the committed steps for yield and deflection. */
export class Watch {
  readonly timeline: Timeline = { instabilities: [] };
  readonly spans: Span[];
  /** The largest movement of any node, m. */
  farthest = 0;
  /** That of the fastest node in the last step, m/s. */
  speed = 0;
  private last: { time: number; moves: Vec3[] } | undefined;
  /** The largest deflection as a share of its span. */
  sag = 0;
  private sinking = { since: Infinity, sudden: false, landed: false };
  private significant: Deflection[] = [];
  private readonly yielding = new Crossing();
  private readonly bowing = new Crossing();
  private readonly deflecting = new Crossing();

  constructor(private readonly structure: Structure) {
    this.spans = findSpans(structure.problem);
  }

  /** An elastic structure may bend as far as it likes, and so may one that is only pushed by its supports. */
  get hasFallen(): boolean {
    const { firstYield, instabilities } = this.timeline;
    const instability = instabilities.find(({ marginal }) => !marginal);
    const { loads } = this.structure.problem;
    const loaded = loads.some(({ nodal, distributed }) => nodal.length + distributed.length > 0);
    const driven = this.structure.constraints.imposedFunctions.length > 0;
    const sagged = this.significant.some(
      ({ span, size, length }) =>
        (size > FALLEN * length && (firstYield ?? instability)) ||
        (size > SNAPPED * length && span.kind !== "column" && instability),
    );
    return loaded && (sagged || this.sinking.landed || (!driven && this.farthest > 3 * this.structure.size));
  }

  observe(time: number, values: Float64Array): void {
    const { structure, timeline } = this;
    const { problem } = structure;
    if (!timeline.firstYield) {
      const points = [...structure.beams, ...structure.trusses].flatMap(({ element }, member) =>
        element.points.map((point) => ({ member, ...point.utilisation() })),
      );
      const worst = maxBy(points, ({ ratio }) => ratio);
      const crossed = this.yielding.at(time, worst?.ratio ?? 0);
      if (worst && crossed !== undefined) {
        const event = worst.law.yieldPoint?.event ?? "passes its proportional limit";
        timeline.firstYield = { time: crossed, member: worst.member, event };
      }
    }

    if (!timeline.softening) {
      const member = structure.beams.findIndex(({ element }) => element.points.some(({ softening }) => softening));
      if (member >= 0) timeline.softening = { time, member };
    }

    const moves = problem.nodes.map((_, node) => structure.translation(values, node));
    this.farthest = moves.reduce((most, move) => Math.max(most, norm(move)), 0);
    const { last } = this;
    if (last && time > last.time)
      this.speed = maxAbs(moves.map((move, node) => norm(subtract(move, last.moves[node])))) / (time - last.time);
    this.last = { time, moves };
    const all = this.spans.flatMap((span) => deflections(problem, span, (node) => moves[node]));
    const before = this.sag;
    this.sag = all.reduce((most, { size, length }) => Math.max(most, size / length), 0);
    const longest = this.spans.reduce((most, { length }) => Math.max(most, length), 0);
    this.significant = all.filter(({ size }) => size > SIGNIFICANT * longest);
    const { sinking } = this;
    sinking.since = this.sag > SUDDEN.from ? Math.min(sinking.since, time) : Infinity;
    sinking.sudden ||=
      sinking.since > (1 - SUDDEN.within) * time &&
      this.significant.some(({ size, length }) => size > SUDDEN.to * length);
    sinking.landed = sinking.sudden && this.sag <= before && timeline.firstYield !== undefined;
    if (problem.dimension === 3 && !timeline.sideways) {
      const bow = maxBy(
        this.spans.flatMap((span) => sidewaysBows(problem, span, (node) => moves[node])),
        ({ size, length }) => size / length,
      );
      const bowed = bow && this.bowing.at(time, bow.size / bow.length / SIDEWAYS);
      if (bow && bowed !== undefined) timeline.sideways = { ...bow, time: bowed, size: SIDEWAYS * bow.length };
    }
    const { deflectionLimit } = problem;
    const limitOf = ({ length }: Deflection): number =>
      "metres" in deflectionLimit ? deflectionLimit.metres : length / deflectionLimit.spanOver;
    const worst = maxBy(all, (deflection) => deflection.size / limitOf(deflection));
    if (!worst || timeline.deflection) return;
    const crossed = this.deflecting.at(time, worst.size / limitOf(worst));
    if (crossed !== undefined) timeline.deflection = { ...worst, time: crossed, limit: limitOf(worst), moves };
  }
}
