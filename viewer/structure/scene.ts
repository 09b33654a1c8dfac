import type { Layer, Viewport } from "@deck.gl/core";
import { fieldAt } from "../../solver/jobs/dataset.ts";
import { add, maxBy, type Vec3 } from "../../solver/jobs/drawing.ts";
import { FIELDS } from "../../solver/jobs/fields.ts";
import { CATEGORY_SCALE, category, colourOf } from "../draw/colours.ts";
import { labels, lines, rings, type Segment } from "../draw/marks.ts";
import { MeshLayer } from "../draw/mesh-layer.ts";
import { formatValue, unitOf } from "../draw/quantities.ts";
import {
  curveOf,
  type Drawing,
  type History,
  type Legend,
  type Look,
  type Reading,
  type Scene,
} from "../draw/scene.ts";
import type { Place } from "../state/store.ts";
import { type Colouring, colouringOf, forceAt, sectionTemperatures } from "./colouring.ts";
import { diagram } from "./diagram.ts";
import { Extrusion } from "./extrusion.ts";
import { loads, localAxes, type Marks, reactions, releases, supports } from "./glyphs.ts";
import type { StructureModel } from "./model.ts";
import { Pose } from "./pose.ts";

const PICK_PIXELS = 14;
const fieldsOf = (part: string): string[] => Object.keys(FIELDS).filter((name) => FIELDS[name].part === part);

export class StructureScene implements Scene {
  readonly kind = "structure";
  readonly axes = ["X", "Y", "Z"];
  readonly up: "Y" | "Z";
  readonly points: Vec3[];
  readonly counts: Scene["counts"];
  private readonly undeformed: Segment[];
  private readonly faceGroups: string[];
  private extrusion: Extrusion | undefined;

  constructor(readonly model: StructureModel) {
    const { nodes, joints, members, size } = model;
    this.up = model.result.dimension === 2 ? "Y" : "Z";
    // With room below for supports, reactions and the fall of a lone beam, and beside a plane frame for its diagrams.
    const drop: Vec3 = this.up === "Y" ? [0, -size / 20, 0] : [0, 0, -size / 20];
    const beside = this.up === "Y" ? [-1, 1].map((side): Vec3 => [(side * size) / 14, 0, 0]) : [];
    this.points = joints.flatMap((node) => [nodes[node], ...[drop, ...beside].map((room) => add(nodes[node], room))]);
    this.counts = { node: nodes.length, element: members.length };
    this.faceGroups = [...new Set(model.faces.map(({ group }) => group))].sort();
    this.undeformed = members.map(({ start, end }) => ({ from: nodes[start], to: nodes[end] }));
  }

  draw(look: Look): Drawing {
    const { model } = this;
    const { settings, theme, frames, picked } = look;
    const pose = new Pose(model, look);
    const colouring = colouringOf(model, pose, look);
    const solved = frames.length > 0;
    const forces = solved && !look.mode;
    const marks: (Marks | false)[] = [
      solved && settings.undeformed && { layers: [lines("undeformed", this.undeformed, theme.faint, 1.2)] },
      model.members.length > 0 && { layers: this.members(pose, colouring, look), legends: [colouring.legend] },
      model.faces.length > 0 && { layers: this.faces(pose, look), legends: [this.faceLegend()] },
      forces && settings.diagram !== "" && diagram(model, pose, look),
      settings.supports && supports(model, pose, look),
      (settings.loads || !solved) && loads(model, pose, look),
      settings.releases && releases(model, pose, look),
      settings.axes && localAxes(model, pose),
      forces && settings.reactions && reactions(model, pose, look),
      settings.nodeNumbers && {
        layers: [
          labels(
            "nodes",
            model.joints.map((node) => ({ at: pose.places[node], text: this.labelOf("node", node) })),
            theme,
            [0, -12],
          ),
        ],
      },
      settings.elementNumbers && {
        layers: [
          labels(
            "elements",
            model.members.map((member, index) => ({
              at: pose.middle(member),
              text: this.labelOf("element", index),
              colour: theme.other,
            })),
            theme,
            [0, 12],
          ),
        ],
      },
      picked !== undefined &&
        picked.index < this.counts[picked.on] && {
          layers: [rings("picked", [this.placeOf(pose, picked)], theme.ink, 7)],
        },
    ];
    const shown = marks.filter((each) => each !== false);
    return {
      layers: shown.flatMap(({ layers }) => layers),
      legends: shown
        .flatMap(({ legends = [] }) => legends)
        .filter((legend) => !("items" in legend) || legend.items.length > 0),
      read: (viewport, x, y) => this.read(pose, look, viewport, x, y),
    };
  }

  overlay(look: Look): Layer[] {
    const pose = new Pose(this.model, look);
    return [
      lines(
        "overlay",
        this.model.members.flatMap((_, index) => this.segments(pose, index)),
        look.theme.other,
        2,
      ),
    ];
  }

  history(
    { frames, settings, difference }: Pick<Look, "frames" | "settings" | "difference">,
    { on, index }: Place,
  ): History | undefined {
    const { beamCount } = this.model;
    if (frames.length === 0 || index >= this.counts[on]) return undefined;
    const has = (name: string): boolean => name in frames[0].fields;
    const asked = difference && FIELDS[difference.field]?.on === on ? difference.field : undefined;
    if (on === "node") {
      const names = (asked ? [asked] : ["ux", "uy", "uz"]).filter(has);
      return {
        title: `Node ${index + 1}`,
        unit: unitOf(names[0]),
        curves: names.map((name) => curveOf(frames, name, index, name)),
      };
    }
    if (index >= beamCount)
      return {
        title: this.nameOf(index),
        unit: unitOf("N"),
        curves: [curveOf(frames, "Ntruss", index - beamCount, "N")],
      };
    const name = asked ?? (has(settings.diagram) ? settings.diagram : "Mz");
    return {
      title: this.nameOf(index),
      unit: unitOf(name),
      curves: [curveOf(frames, name, index, name, (frames[0].fields[name]?.length ?? beamCount) / beamCount)],
    };
  }

  private members(pose: Pose, { valueAt, scale }: Colouring, { settings, theme }: Look): Layer[] {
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

  private faces(pose: Pose, { theme }: Look): Layer[] {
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
        values: Float32Array.from(triangles, ({ group }) => this.faceGroups.indexOf(group) % 8),
        indices: Uint32Array.from(triangles.keys()),
        scale: CATEGORY_SCALE,
        shaded: true,
        getPolygonOffset: () => [2, 200],
      }),
      lines("face-edges", edges, theme.ink, 1, { opacity: 0.5, hidden: true }),
    ];
  }

  private faceLegend(): Legend {
    return {
      title: "Shells and solids",
      items: this.faceGroups.map((label, index) => ({ colour: category(index), label })),
    };
  }

  private segments(pose: Pose, index: number): Segment[] {
    const stations = pose.stations(this.model.members[index], pose.pieces);
    return stations.slice(1).map(({ at }, piece) => ({ from: stations[piece].at, to: at }));
  }

  protected labelOf(on: Place["on"], index: number): string {
    return String((on === "node" || index < this.model.beamCount ? index : index - this.model.beamCount) + 1);
  }

  private nameOf(member: number): string {
    return `${member < this.model.beamCount ? "Beam" : "Truss"} ${this.labelOf("element", member)}`;
  }

  private placeOf(pose: Pose, { on, index }: Place): Vec3 {
    return on === "node" ? pose.places[index] : pose.middle(this.model.members[index]);
  }

  /** With a diagram on, the pointer reads elements; otherwise nodes. */
  private read(
    pose: Pose,
    { frames, time, settings }: Look,
    viewport: Viewport,
    x: number,
    y: number,
  ): Reading | undefined {
    const { model } = this;
    const pixel = (node: number): number[] => viewport.project([...pose.places[node]]);
    const distance = (a: number, b: number): number => {
      const [[ax, ay], [bx, by]] = [pixel(a), pixel(b)];
      const share = Math.min(
        1,
        Math.max(0, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2) || 0),
      );
      return Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y);
    };
    const values = (names: string[], at: (field: Float64Array) => number): string[] =>
      names.flatMap((name) => {
        const field = fieldAt(frames, name, time);
        return field && !Number.isNaN(at(field)) ? `${name} ${formatValue(at(field), unitOf(name))}` : [];
      });

    const node = maxBy(model.joints, (joint) => -distance(joint, joint));
    if (node !== undefined && distance(node, node) < PICK_PIXELS && settings.diagram === "") {
      const place = model.nodes[node].slice(0, model.result.dimension).join(", ");
      return {
        on: "node",
        index: node,
        lines: [
          `Node ${this.labelOf("node", node)}`,
          `at ${place} m`,
          ...values([...fieldsOf("displacements"), ...fieldsOf("reactions")], (field) => field[node]),
        ],
      };
    }
    const index = maxBy(
      model.members.keys(),
      (member) => -distance(model.members[member].start, model.members[member].end),
    );
    if (index === undefined || distance(model.members[index].start, model.members[index].end) > PICK_PIXELS)
      return undefined;
    const { type } = model.members[index];
    if (type === undefined)
      return {
        on: "element",
        index,
        lines: [this.nameOf(index), ...values(["Ntruss"], (field) => field[index - model.beamCount])],
      };
    const heat = frames.length > 0 && sectionTemperatures(model, time)[type];
    const section = `${model.types[type]?.name ?? ""}${heat ? `, about ${formatValue(heat.mean, unitOf("T"), 2)}` : ""}`;
    return {
      on: "element",
      index,
      lines: [
        this.nameOf(index),
        section,
        ...values(fieldsOf("beamForces"), (field) => forceAt(field, model.beamCount, index, 0.5)),
      ],
    };
  }
}
