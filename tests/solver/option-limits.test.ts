import { expect, test } from "vitest";
import { InputError } from "../../parsers/text/diagnostics.ts";
import { fireTable } from "../../solver/jobs/model/fire/table.ts";
import { makeSection } from "../../solver/jobs/model/sections/command.ts";
import { generateSection } from "../../solver/jobs/model/sections/generate.ts";
import { parseSearch, searchFor } from "../../solver/jobs/sweep/search.ts";

const summary = (profile, options) => makeSection(profile, "s", { size: "40mm", ...options }, false).summary;

test.each([
  ["IPE400", { size: "0.001mm" }, "more than 60000 nodes"],
  ["IPE400", { size: "0.15mm" }, "more than 60000 nodes"],
  ["IPE400", { size: Number.NaN }, "the size is written like"],
  ["IPE400", { duration: 1e12 }, "at most 50000000 s"],
  ["IPE400", { duration: "1e308h" }, "at most 50000000 s"],
  ["IPE400", { protect: "contour:0.001mm" }, "at least 0.1 mm"],
  ["IPE400", { protect: "contour:10,k=0.1=2" }, "protection takes positive"],
  ["I:1000mx180x8x13", {}, "from 0.001 mm to 20 m"],
  ["rectangle:300x300", { bars: ["1000000000x20@45"] }, "bars are written like"],
  ["rectangle:300x20m", { bars: ["top:999x8@45", "bottom:999x8@45"] }, "at most 1000 bars"],
  ["tube:400x400x40", { material: "concrete", bars: ["4x20@70"] }, "reaches into the hollow"],
])("a section %s %j is refused", (profile, options, message) => {
  expect(() => summary(profile, options)).toThrow(InputError);
  expect(() => summary(profile, options)).toThrow(message);
});

test("a section says which sides are not heated, and what its slab is part of", () => {
  expect(summary("IPE200", { exposed: "left,left,right,right" }).notes.join()).toContain("face air at 20 C");
  expect(summary("IPE200", { slab: "400x100", exposed: 4 }).warnings.join()).toContain("never heated");
  const { area, notes } = summary("rectangle:300x200", { slab: "400x100" });
  expect(area).toBeCloseTo(0.3 * 0.2 + 0.4 * 0.1, 9);
  expect(notes.join()).toContain("the slab is one with the profile");
});

test("a section whose finer meshes would be too large has no converged GJ", () => {
  const profile = { shape: "angle", h: 0.1, b: 0.1, tw: 0.05, tf: 0.05, r: 0 };
  const section = generateSection({ title: "", profile, exposed: [], fire: "FISO", duration: 60, size: 0.00105 });
  expect(section.convergedGJ()).toBeUndefined();
}, 60_000);

test("a fire refuses infinite areas", () => {
  const room = { floorArea: 80, openingHeight: 1.5, fireLoad: 600, absorptivity: 1400 };
  expect(() => fireTable("parametric", { ...room, enclosureArea: Infinity, openingArea: Infinity })).toThrow(
    "--enclosure-area is too large",
  );
});

/** Of a resistance in seconds that is the value itself. */
const searched = (range) =>
  searchFor(parseSearch(`t=${range}`, "1800"), async (value) => ({
    status: "collapsed",
    fireResistance: { time: Number(value), criterion: "collapse" },
    warnings: [],
  }));

test("a search finds its value however many or few its steps, or is refused", async () => {
  expect((await searched("0:2000:4e-7")).found).toBe("1800");
  expect((await searched("0:2000:1e15")).found).toBe("2000");
  expect(() => searched("0:1e12:1")).toThrow("at most 10000000000 steps");
  expect(() => searched("0:1:Infinity")).toThrow("a search is written");
});
