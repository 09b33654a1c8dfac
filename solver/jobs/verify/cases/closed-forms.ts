import type { DeckMaterial } from "../../../../parsers/safir/deck/schema.ts";
import { circle, type Point } from "../../../mesh/generate/polygon.ts";
import { triangulate } from "../../../mesh/generate/triangulate.ts";
import type { Mesh } from "../../../mesh/mesh.ts";
import type { RunEvent, RunReport } from "../../analyses/index.ts";
import { memoryFolder } from "../models/folder.ts";
import {
  ALL,
  type Bar,
  barOf,
  ELASTIC,
  fibreInertia,
  nodeLoads,
  rectangleTem,
  type SolvedFrame,
  solve,
  steel,
} from "../models/frames.ts";
import { decksOf, E, G, grid } from "../models/sections.ts";
import { bentBeam } from "../models/thin-walls.ts";
import { type Figure, relative, type VerificationCase } from "./case.ts";

const [H, B, L] = [0.1, 0.05, 4];
const FY = 235e6;
const PLASTIC_MOMENT = (FY * B * H * H) / 4;
const BAR = "A steel bar 100 mm deep and 50 mm wide, in 40 fibres";

const closedForm = (name: string, statement: string, source: string, figures: () => Figure[]): VerificationCase => ({
  name,
  statement,
  source,
  certainty: "closed-form",
  solve: figures,
});

const twisted = (mesh: Mesh): RunReport => memoryFolder({ "s-t.IN": decksOf(mesh).torsion }).run("s-t.IN")[0];

/** Loads grow with time and have their expected value at 1 s, so the time of an event is its share of that value. */
const timeOf = ({ event }: SolvedFrame, kind: RunEvent["kind"]): number => event(kind)?.time ?? NaN;

function simplySupported(material: DeckMaterial, divisions: number, steps: number, until: number): Bar {
  const bar = barOf(2, material, L, divisions, { steps, until });
  bar.frame.block(1, [0, 1]);
  bar.frame.block(2, [1]);
  return bar;
}

export const CLOSED_FORMS: readonly VerificationCase[] = [
  closedForm(
    "Torsion of a rectangle and an ellipse",
    "Steel sections: a rectangle of 200 x 100 mm, and an ellipse with half-axes of 200 and 100 mm.",
    "Saint-Venant's solutions: J = 0.2287 a b^3; J = pi a^3 b^3 / (a^2 + b^2), Iw = pi a^3 b^3 (a^2 - b^2)^2 / (24 (a^2 + b^2)^2)",
    () => {
      const [a, b] = [0.2, 0.1];
      const outline = circle([0, 0], 1, 200).map(([y, z]): Point => [a * y, b * z]);
      const { GJ = NaN, EIw = NaN } = twisted(triangulate([{ outline, material: 0 }], () => 0.006));
      const warping = (((a * a - b * b) / (a * a + b * b)) ** 2 * Math.PI * (a * b) ** 3) / 24;
      return [
        relative(
          "Rectangle: GJ",
          "kN.m2",
          (G * 0.2287 * a * b ** 3) / 1000,
          (twisted(grid(a, b, 40, 20)).GJ ?? NaN) / 1000,
          2e-3,
        ),
        relative("Ellipse: GJ", "kN.m2", (G * Math.PI * (a * b) ** 3) / (a * a + b * b) / 1000, GJ / 1000, 2e-3),
        relative("Ellipse: EIw", "N.m4", E * warping, EIw, 5e-3),
      ];
    },
  ),
  closedForm(
    "Euler's load",
    `${BAR}, elastic, straight, 4 m long and pinned at both ends, is compressed until it buckles.`,
    "P = pi^2 EI / L^2",
    () => {
      const { deck } = simplySupported(ELASTIC, 8, 3, 2);
      const critical = (Math.PI ** 2 * E * fibreInertia(H, B, 40)) / L ** 2;
      nodeLoads(deck, "F1PS", { 2: [-critical, 0, 0] });
      const solved = solve(deck, rectangleTem(H, B));
      const share =
        solved.report.status === "collapsed" && solved.report.fireResistance?.criterion === "instability"
          ? timeOf(solved, "instability")
          : NaN;
      return [relative("Buckling load", "kN", critical / 1000, (critical / 1000) * share, 2e-3)];
    },
  ),
  closedForm(
    "Plastic collapse",
    `${BAR}, fy 235 MPa: simply supported over 4 m under an even load, and fixed at both ends over 2 m under a load at mid-span. The first has collapsed when it sags by L/20.`,
    "plastic hinges: q = 8 Mp / L^2 and P = 8 Mp / L; first yield at q = 8 W fy / L^2, in the outermost fibre",
    () => {
      const simple = simplySupported(steel(FY), 20, 15, 1.5);
      const q = (8 * PLASTIC_MOMENT) / L ** 2;
      simple.deck.loads.push({
        function: "F1PS",
        loads: simple.elements.map((target) => ({ kind: "DISTRBEAM", target, values: [0, -q] })),
      });
      const sagged = solve(simple.deck, rectangleTem(H, B));
      const yielding = (8 * FY * fibreInertia(H, B, 40)) / (H / 2 - H / 80) / L ** 2;

      const { deck, frame, nodes } = barOf(2, steel(FY), 2, 120, { steps: 15, until: 1.5 });
      const P = (8 * PLASTIC_MOMENT) / 2;
      deck.beams.gaussPoints = 3;
      frame.block(1, ALL[2]);
      frame.block(2, [1, 2]);
      nodeLoads(deck, "F1PS", { [nodes[60]]: [0, -P, 0] });
      const fixed = solve(deck, rectangleTem(H, B));
      const ifFallen = (solved: SolvedFrame, kind: RunEvent["kind"]): number =>
        solved.report.status === "collapsed" ? timeOf(solved, kind) : NaN;
      return [
        relative(
          "Simply supported: first yield",
          "kN/m",
          yielding / 1000,
          (q / 1000) * timeOf(sagged, "first-yield"),
          0.01,
        ),
        relative(
          "Simply supported: collapse",
          "kN/m",
          q / 1000,
          (q / 1000) * ifFallen(sagged, "deflection-limit"),
          0.01,
        ),
        relative("Fixed: collapse", "kN", P / 1000, (P / 1000) * ifFallen(fixed, "end"), 0.015),
      ];
    },
  ),
  closedForm(
    "Lateral-torsional buckling",
    "An elastic I beam of 2 mm plates, 100 mm deep and 60 mm wide, on forks 2.5 m apart, under an even moment. Its warping comes from a torsion deck; GJ is set to its thin-wall value.",
    "M = (pi / L) sqrt(EIz (GJ + pi^2 EIw / L^2)), raised for the bending that comes before buckling",
    () => {
      const { critical, solved } = bentBeam(0);
      return [relative("Critical moment", "N.m", critical, critical * timeOf(solved, "instability"), 0.01)];
    },
  ),
];
