import type { Layer } from "@deck.gl/core";
import { CATEGORY_SCALE, category, categoryValue, colourOf } from "../draw/colours.ts";
import { lines, type Segment } from "../draw/marks.ts";
import { MeshLayer } from "../draw/mesh-layer.ts";
import type { Legend, Look } from "../draw/scene.ts";
import type { Colouring } from "./colouring.ts";
import { Extrusion } from "./extrusion.ts";
import type { StructureModel } from "./model.ts";
import type { Pose } from "./pose.ts";

/** The members, shells and solids of a structure, without the marks that go on them. */
export class Body {
  private readonly faceGroups: string[];
  private extrusion: Extrusion | undefined;

  constructor(private readonly model: StructureModel) {
    this.faceGroups = [...new Set(model.faces.map(({ group }) => group))].sort();
  }

  members(pose: Pose, { valueAt, scale }: Colouring, { settings, theme }: Look): Layer[] {
    this.extrusion ??= new Extrusion(this.model, pose.pieces);
    const { extrusion } = this;
    const solid = settings.extruded && extrusion.indices.length > 0;
    const thin = this.model.members.flatMap((_, index) =>
      solid && extrusion.drawn.has(index)
        ? []
        : this.segments(pose, index).map((segment, piece) => ({
            ...segment,
            colour: colourOf(scale, valueAt(index, (piece + 0.5) / pose.pieces)),
          })),
    );
    // The middle of a signed scale is nearly white, and needs an edge to be seen.
    const edge =
      scale.ramp === "signed"
        ? [
            lines(
              "member-edges",
              thin.map(({ from, to }) => ({ from, to })),
              theme.faint,
              6,
            ),
          ]
        : [];
    const swept = solid
      ? [
          new MeshLayer({
            id: "sections",
            ...extrusion.vertices(pose, valueAt),
            indices: extrusion.indices,
            scale,
            shaded: true,
          }),
        ]
      : [];
    return [...swept, ...edge, lines("members", thin, theme.ink, this.model.members.length > 600 ? 2 : 3.5)];
  }

  faces(pose: Pose, { theme }: Look): Layer[] {
    const { faces } = this.model;
    const triangles = faces.flatMap(({ nodes, group }) =>
      nodes.slice(2).flatMap((last, at) => [nodes[0], nodes[at + 1], last].map((node) => ({ node, group }))),
    );
    const edges = faces.flatMap(({ nodes }) =>
      nodes.map((node, at) => ({ from: pose.places[node], to: pose.places[nodes[(at + 1) % nodes.length]] })),
    );
    return [
      new MeshLayer({
        id: "faces",
        positions: Float32Array.from(triangles.flatMap(({ node }) => pose.places[node])),
        values: Float32Array.from(triangles, ({ group }) => categoryValue(this.faceGroups.indexOf(group))),
        indices: Uint32Array.from(triangles.keys()),
        scale: CATEGORY_SCALE,
        shaded: true,
        getPolygonOffset: () => [2, 200],
      }),
      lines("face-edges", edges, theme.ink, 1, { opacity: 0.5, hidden: true }),
    ];
  }

  faceLegend(): Legend {
    return {
      title: "Shells and solids",
      items: this.faceGroups.map((label, index) => ({ colour: category(index), label })),
    };
  }

  segments(pose: Pose, index: number): Segment[] {
    const stations = pose.stations(this.model.members[index], pose.pieces);
    return stations.slice(1).map(({ at }, piece) => ({ from: stations[piece].at, to: at }));
  }
}
