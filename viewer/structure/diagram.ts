import { fieldAt } from "../../solver/jobs/documents/index.ts";
import { add, maxBy, scale, type Vec3 } from "../../solver/jobs/drawing/index.ts";
import { CATEGORY_SCALE, category, type Theme } from "../draw/colours.ts";
import { labels, lines } from "../draw/marks.ts";
import { MeshLayer } from "../draw/mesh-layer.ts";
import { formatValue, rangeOf, rangeThrough, type Unit, unite, unitOf } from "../draw/quantities.ts";
import type { Look } from "../draw/scene.ts";
import { forceAt } from "./colouring.ts";
import type { Marks } from "./glyphs.ts";
import type { StructureModel } from "./model.ts";
import type { Pose } from "./pose.ts";

/** The tallest ordinate, as a share of the model's size. */
export const DIAGRAM_HEIGHT = 0.06;
const [POSITIVE, NEGATIVE] = [0, 5];

/** A section force along the members. Moments are drawn on the side in tension. */
export function diagram(model: StructureModel, pose: Pose, { frames, time, settings, theme }: Look): Marks {
  const name = settings.diagram;
  const values = fieldAt(frames, name, time) ?? new Float64Array();
  const trusses = (name === "N" && fieldAt(frames, "Ntruss", time)) || [];
  const [min, max] = settings.fixedScale
    ? unite((name === "N" ? [name, "Ntruss"] : [name]).map((field) => rangeThrough(frames, field)))
    : rangeOf([...values, ...trusses]);
  const factor = ((name === "Mz" ? -1 : 1) * DIAGRAM_HEIGHT * model.size) / Math.max(-min, max);
  if (!Number.isFinite(factor) || factor === 0) return { layers: [] };

  const ordinates = model.members.slice(0, model.beamCount + trusses.length).map((member, index) =>
    pose.stations(member, 1).map(({ at, y, z }, end) => {
      const value =
        index < model.beamCount ? forceAt(values, model.beamCount, index, end) : trusses[index - model.beamCount];
      return { at, value, tip: add(at, scale(factor * value, name === "Vz" || name === "My" ? z : y)) };
    }),
  );
  return drawOrdinates(ordinates, name, unitOf(name), theme);
}

export interface Ordinate {
  at: Vec3;
  tip: Vec3;
  value: number;
}

/** A diagram between pairs of ordinates, with its two extremes labelled. */
export function drawOrdinates(
  ordinates: readonly (readonly Ordinate[])[],
  name: string,
  unit: Unit,
  theme: Theme,
): Marks {
  // Two triangles a pair; where the sign changes they meet at the zero.
  const triangles = ordinates.flatMap(([a, b]): { corners: Vec3[]; sign: number }[] => {
    if (a.value * b.value >= 0)
      return [
        [a.at, a.tip, b.tip],
        [a.at, b.tip, b.at],
      ].map((corners) => ({ corners, sign: a.value + b.value }));
    const share = a.value / (a.value - b.value);
    const zero = add(scale(1 - share, a.at), scale(share, b.at));
    return [a, b].map(({ at, tip, value }) => ({ corners: [at, tip, zero], sign: value }));
  });
  const extremes = [1, -1].flatMap(
    (sign) =>
      maxBy(
        ordinates.flat().filter(({ value }) => sign * value > 0),
        ({ value }) => sign * value,
      ) ?? [],
  );
  return {
    layers: [
      new MeshLayer({
        id: "diagram",
        positions: Float32Array.from(triangles.flatMap(({ corners }) => corners.flat())),
        values: Float32Array.from(triangles.flatMap(({ sign }) => Array(3).fill(sign >= 0 ? POSITIVE : NEGATIVE))),
        indices: Uint32Array.from({ length: 3 * triangles.length }, (_, index) => index),
        scale: CATEGORY_SCALE,
        opacity: 0.35,
        parameters: { depthWriteEnabled: false },
      }),
      lines(
        "diagram-edge",
        ordinates.map(([a, b]) => ({
          from: a.tip,
          to: b.tip,
          colour: category(a.value + b.value >= 0 ? POSITIVE : NEGATIVE),
        })),
        theme.ink,
        1.2,
      ),
      labels(
        "diagram-values",
        extremes.map(({ tip, value }) => ({ at: tip, text: formatValue(value, unit, 3) })),
        theme,
        [0, -10],
      ),
    ],
    legends: [
      {
        title: `${name}, ${unit.label}`,
        items: [
          { colour: category(POSITIVE), label: "positive" },
          { colour: category(NEGATIVE), label: "negative" },
        ],
      },
    ],
  };
}
