import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readDeck } from "../../parsers/safir/deck/read.ts";
import { writeDeck } from "../../parsers/safir/deck/write.ts";
import { Source } from "../../parsers/text/diagnostics.ts";
import { temperaturesOf } from "../../solver/jobs/verify/models/heat.ts";
import { THERMAL_MATERIALS } from "../../solver/materials/thermal-table.ts";
import { close, seeded, within } from "../support/expect.ts";
import { folderOf } from "../support/memory.ts";
import { decksOf, extrude, grid, solidDeck } from "../support/models.ts";

const SURFACE = [25, 4, 0.7];
const TABLE = [
  [20, 1, 1000, 2000, 30, 100, 150, ...SURFACE, -1],
  [500, 0.5, 1500, 1000],
];
const VALUES = {
  SILCONC_EN: [[2400, 48, ...SURFACE, 0]],
  CONCEN2020: [[2400, 48, ...SURFACE]],
  LWCONC_EN: [[1800, 48, ...SURFACE]],
  "SLS1.4301": [SURFACE],
  AL6061_T6: [SURFACE],
  AL5083SUP: [SURFACE],
  WOODEC5: [[448, 12, ...SURFACE, 4, 0, 0, 1]],
  X_GYPSUM: [SURFACE],
  USER1: TABLE,
};
const make = (name, [first, ...further] = VALUES[name]) => THERMAL_MATERIALS[name][0].create(first, further);

/** A block of 10 mm in the standard fire. */
const blockOf = (material, specification) => ({
  ...decksOf(grid(0.01, 0.01, 1, 1), specification).thermal,
  materials: [material],
});
const run = (material, files) => folderOf({ "s.IN": blockOf(material), ...files }).run("s.IN")[0];

describe("properties", () => {
  test.each([
    ["SILCONC_EN", 20, 1.333, 2400 * 900],
    ["SILCONC_EN", 400, 0.9072, 2280 * 1100],
    ["CONCEN2020", 20, 1.9514, 2400 * 900],
    ["CONCEN2020", 400, 0.9072, 2280 * 1100],
    ["LWCONC_EN", 400, 0.75, 1800 * 840],
    ["SLS1.4301", 1000, 27.3, 7850 * 573],
    ["AL6061_T6", 200, 204, 2700 * 985],
    ["AL5083SUP", 200, 160, 2700 * 985],
    ["WOODEC5", 20, 0.12, 448 * 1530],
    ["WOODEC5", 350, 0.07, 400 * 0.52 * 850],
    ["USER1", 260, 0.75, 1500 * 1250],
  ])("%s at %i C", (name, celsius, k, capacity) => {
    close(make(name).conductivity(celsius, 20), k, 1e-4);
    close(make(name).capacity(celsius, 20), capacity, 1e-9);
  });

  test.each(Object.keys(VALUES))("%s: the capacity is the slope of the enthalpy, heating and cooling", (name) => {
    const material = make(name);
    const celsius = fc.integer({ min: -20, max: 1190 });
    fc.assert(
      fc.property(celsius, celsius, (whole, peak) => {
        const t = whole + 0.3; // off the corners of the tables
        close(
          (material.enthalpy(t + 0.01, peak) - material.enthalpy(t - 0.01, peak)) / 0.02,
          material.capacity(t, peak),
          1e-5,
        );
        within(material.enthalpy(peak - 1e-9, peak), material.enthalpy(peak, -Infinity), 1);
      }),
      seeded(200),
    );
  });

  test("concrete takes up the latent heat of its water once", () => {
    const [wet, dry] = [48, 0].map((water) => make("SILCONC_EN", [[2400, water, ...SURFACE, 0.5]]));
    for (const celsius of [300, 20]) close(wet.enthalpy(celsius, 300) - dry.enthalpy(celsius, 300), 48 * 2.257e6, 1e-9);
  });

  test.each(["SILCONC_EN", "LWCONC_EN", "WOODEC5", "X_GYPSUM", "USER1"])(
    "%s neither heals nor gives its water back",
    (name) => {
      const material = make(name);
      expect(material.conductivity(50, 450)).toBe(material.conductivity(450, 450));
      for (const peak of [110, 450])
        expect(material.capacity(105, peak)).toBeLessThan(0.8 * material.capacity(105, 105));
    },
  );

  test("a USER table with a positive r goes back", () => {
    expect(make("USER1", [TABLE[0].with(10, 1), TABLE[1]]).conductivity(20, 450)).toBe(1);
  });
});

describe("grain", () => {
  const wood = (ratio, grain) => [{ name: "WOODEC5", rows: [[450, 12, 25, 4, 0.8, ratio, ...grain]] }];

  // Under an imposed temperature, four times the conductivity over twice the depth is the same problem.
  const strip = (stretch, materials) => {
    const { thermal } = decksOf(grid(0.02 * stretch, 0.002, 10, 1), { exposure: () => undefined });
    const blocks = [1, 2].map((node) => ({ node, functions: ["FISO"] }));
    return temperaturesOf({ ...thermal, materials, blocks })([0.01 * stretch, 0], 600);
  };

  test("in a section, only a grain in its plane counts", () => {
    const across = strip(1, wood(1, [0, 0, 0]));
    expect(across).toBeGreaterThan(100);
    for (const grain of [
      [0, 0, 1],
      [0, 1, 0],
    ])
      within(strip(1, wood(4, grain)), across, 0.02);
    within(strip(2, wood(4, [-3, 0, 0])), across, 0.02);
  });

  test("in 3D, heat runs along it", () => {
    const deck = solidDeck(extrude(grid(0.002, 0.002, 1, 1), 0.04, 10), () => undefined);
    const blocks = [1, 2, 3, 4].map((node) => ({ node, functions: ["FISO"] }));
    within(
      temperaturesOf({ ...deck, blocks, materials: wood(4, [0, 0, 1]) })([0, 0, 0.02], 600),
      strip(1, wood(1, [0, 0, 1])),
      0.02,
    );
  });
});

test("zinc halves the radiation up to 500 C, and does not come back", () => {
  const deck = blockOf({ name: "GALVASTEEL", rows: [[25, 4]] }, { exposure: () => "gas.fct", duration: 1500 });
  const files = { "gas.fct": "0 700\n900 700\n901 20\n1500 20" };
  const steel = (emissivity) =>
    temperaturesOf({ ...deck, materials: [{ name: "STEELEC3EN", rows: [[25, 4, emissivity]] }] }, files);
  const [galvanised, dull, bright] = [temperaturesOf(deck, files), steel(0.7), steel(0.35)];
  expect(galvanised([0, 0], 120)).toBe(bright([0, 0], 120));
  expect(bright([0, 0], 120)).toBeLessThan(dull([0, 0], 120) - 50);
  within(galvanised([0, 0], 1500), dull([0, 0], 1500), 1);
});

describe("USER tables", () => {
  const user = (rows, count = 2) => ({ name: "USER2", arguments: [count], rows });
  const peak = (...given) => run(...given).peakTemperature;
  const FILE = ["User_Mat_File", "wool.txt"];

  test("the old line of 9 values, and a table in a file, give the same", () => {
    const rows = [TABLE[0].with(6, 120), TABLE[1]];
    const expected = peak(user(rows));
    expect(peak(user([rows[0].toSpliced(5, 2), rows[1]]))).toBe(expected);
    expect(peak(user([rows[0], FILE]), { "wool.txt": `${rows[1].join(" ")}\r\n` })).toBe(expected);
    expect(peak(user([FILE]), { "wool.txt": `USER2 2\n${rows.map((row) => row.join("\t")).join("\n")}` })).toBe(
      expected,
    );
  });

  test("the name of the file survives reading and writing", () => {
    const material = user([TABLE[0], FILE]);
    expect(readDeck(writeDeck(blockOf(material)), new Source("s.IN")).materials).toEqual([material]);
  });

  test.each([
    [user(TABLE, 3), {}, /s.IN:\d+: USER2 announces 3 lines of values, but has 2/],
    [user([TABLE[0], [500, 1, 1000]]), {}, /needs 4 values/],
    [user([TABLE[0], [10, 1, 1000, 1000]]), {}, /10 C follows 20 C/],
    [user([TABLE[0], [500, 0, 1000, 1000]]), {}, /at 500 C must be positive/],
    [user([TABLE[0].slice(1), TABLE[1]]), {}, /but not 10/],
    [user([TABLE[0], FILE]), {}, /"wool.txt" is not beside the deck/],
    [user([TABLE[0], FILE]), { "wool.txt": "\n500 O.5 1500 1000" }, /wool.txt:2: /],
  ])("damage %#", (material, files, message) => expect(() => run(material, files)).toThrow(message));
});

test.each([
  ["AL6061_T6", /passes 500 C.*melts/],
  ["USER1", /passes 500 C/],
  ["X_GYPSUM", /substitute/],
  ["WOODEC5", /standard fire only/],
])("%s is warned of", (name, warning) =>
  expect(run({ name, rows: VALUES[name] }).warnings.join("\n")).toMatch(warning),
);

test.each([
  ["SFRM_PROBA", [0, 0, 0, 5, 100, 110, 25, 4], /SFRM_PROBA is not supported in a thermal analysis: the equations/],
  ["SILCONC_EN", [2400, 48, ...SURFACE, 2], /from 0 \(lower limit/],
  ["WOODEC5", [450, 12, ...SURFACE, 4, 0, 0, 0], /grain cannot be 0 0 0/],
])("%s is refused", (name, row, message) => expect(() => run({ name, rows: [row] })).toThrow(message));
