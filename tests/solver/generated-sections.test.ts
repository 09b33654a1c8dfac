import { describe, expect, test } from "vitest";
import { generateSection } from "../../solver/jobs/model/sections/generate.ts";
import { parseBars, parseExposure, parseProfile, parseProtection } from "../../solver/jobs/model/sections/notation.ts";
import { meshFromSolids } from "../../solver/mesh/mesh.ts";
import { propertiesOf } from "../../solver/mesh/properties.ts";
import { close, within } from "../support/expect.ts";
import { G } from "../support/models.ts";

const section = (profile, exposed = "4", more = {}) =>
  generateSection({
    title: profile,
    profile: parseProfile(profile),
    exposed: parseExposure(exposed),
    fire: "FISO",
    duration: 60,
    ...more,
  });

function lengthUnder({ thermal: { frontiers, solids, nodes } }, name) {
  const lengths = frontiers.flatMap(({ element, faces }) => {
    const corners = solids[element - 1].nodes.slice(0, 3).map((node) => nodes[node - 1].coordinates);
    return faces.map((gas, face) =>
      gas === name ? Math.hypot(...corners[face].map((value, axis) => value - corners[(face + 1) % 3][axis])) : 0,
    );
  });
  return lengths.reduce((a, b) => a + b, 0);
}

describe("shapes have their closed-form area and inertia", () => {
  test.each([
    ["I:300x150x8x12", 2 * 150 * 12 + 276 * 8, (150 * 300 ** 3 - 142 * 276 ** 3) / 12],
    ["tube:200x100x8", 200 * 100 - 184 * 84, (100 * 200 ** 3 - 84 * 184 ** 3) / 12],
    ["channel:200x75x8x12", 2 * 75 * 12 + 176 * 8, (75 * 200 ** 3 - 67 * 176 ** 3) / 12],
    ["pipe:200x10", (Math.PI * (200 ** 2 - 180 ** 2)) / 4, (Math.PI * (200 ** 4 - 180 ** 4)) / 64],
    ["rectangle:300x200", 300 * 200, (200 * 300 ** 3) / 12],
    ["circle:100", (Math.PI * 100 ** 2) / 4, (Math.PI * 100 ** 4) / 64],
    ["tee:100x100x10x10", 1900, 1800043.9],
    ["angle:100x100x10", 1900, 1800043.9],
  ])("%s", (profile, area, inertia) => {
    const { properties } = section(profile);
    close(1e6 * properties.area, area, 1e-5);
    close(1e12 * properties.yy, inertia, 1e-4);
  });

  test("fillets and rounded corners keep their area", () => {
    close(1e6 * section("I:300x150x8x12x15").properties.area, 3600 + 276 * 8 + (4 - Math.PI) * 225, 1e-5);
    close(1e6 * section("tube:200x100x8x16").properties.area, 20000 - 184 * 84 - (4 - Math.PI) * (256 - 64), 1e-5);
  });
});

test("the centre of torsion of a thin channel lies behind its web, and an angle's at its heel", () => {
  within(section("channel:102x51x2x2").thermal.torsionCentre[1], -0.0245 - (3 * 0.05 ** 2) / (6 * 0.05 + 0.1), 2e-4);
  for (const value of section("angle:100x100x2").thermal.torsionCentre) within(value, -0.049, 2e-4);
});

test.each([
  ["I:300x150x8x12", "3", 0.15],
  ["I:300x150x8x12", "top,bottom,right", 0.3 + 0.142],
  ["channel:200x75x8x12", "top,bottom,right", 0.2],
  ["channel:200x75x8x12", "top,bottom,left", 0.2 + 2 * 0.067],
  ["circle:100", "3", (Math.PI * 0.1) / 4],
])("%s exposed on %s has %f m sheltered", (profile, exposed, length) =>
  close(lengthUnder(section(profile, exposed), "F20"), length, 1e-3),
);

// ArcelorMittal's section factors, four and three sides, as the warehouse thesis quotes them.
const FACTORS = `80 429 369, 100 387 334, 120 360 311, 140 335 291, 160 310 269, 180 291 253, 200 270 235, 220 254 221, 240 236 205,
  270 227 197, 300 216 188, 330 200 175, 360 186 163, 400 174 152, 450 162 143, 500 151 134, 550 140 124, 600 129 115`;

test.each(FACTORS.split(",").map((row) => row.trim().split(" ").map(Number)))(
  "IPE %i has section factors %i and %i",
  (depth, four, three) => {
    close(section(`IPE${depth}`, "4", { size: 0.02 }).sectionFactor, four, 0.01);
    close(section(`IPE${depth}`, "3", { size: 0.02 }).sectionFactor, three, 0.01);
  },
);

test("on refinement an IPE 400 tends to the catalogue's J of 51.1 cm4", () => {
  close(section("IPE400", "4", { size: 0.0015 }).GJ / G, 51.1e-8, 0.03);
  close(section("IPE400").convergedGJ() / G, 51.1e-8, 0.03);
});

test("a box leaves two cavities, and has the box's section factor", () => {
  const boxed = section("I:300x150x8x12", "3", { protection: parseProtection("box:15mm,k=0.2") });
  expect(boxed.thermal.voids).toHaveLength(2);
  close(boxed.sectionFactor, 0.75 / 5808e-6, 1e-6);
  expect(boxed.thermal.materials[1].rows[0][0]).toBe(0.2);
});

test("a slab is heated from below, cooled on top, and insulated where it is cut", () => {
  const composite = section("I:300x150x8x12", "3", { slab: { width: 1, thickness: 0.12 } });
  close(lengthUnder(composite, "F20"), 1, 1e-6);
  close(lengthUnder(composite, "FISO"), 0.85 + 0.15 + 0.6 + 2 * 0.142, 1e-6);
});

test.each([
  ["rectangle:500x300", ["bottom:3x20@45", "top:2x12@40"], 3 * 400 + 2 * 144],
  ["rectangle:400x400", ["8x25@50"], 8 * 625],
  ["circle:400", ["5x16@40"], 5 * 256],
])("%s with %j has its steel area", (profile, bars, squares) => {
  const { thermal, roles } = section(profile, "4", { material: "concrete", bars: bars.map(parseBars) });
  const mesh = meshFromSolids(
    thermal.nodes.map(({ coordinates }) => coordinates),
    thermal.solids,
  );
  close(
    1e6 *
      propertiesOf(
        mesh,
        roles.map((role) => Number(role === "bars")),
      ).area,
    (Math.PI * squares) / 4,
    1e-5,
  );
});

test.each([
  ["IPE401", /Did you mean "IPE400"/],
  ["tube:200x100", /takes h x b x t/],
  ["tube:0.2x0.1x0.008", /millimetres/],
  ["tube:20x10x8", /walls meet/],
])("%s is refused", (profile, message) => {
  expect(() => section(profile)).toThrow(message);
});
