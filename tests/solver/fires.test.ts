import { describe, expect, test } from "vitest";
import { parametricFire } from "../../solver/fire/parametric.ts";
import { fireTable } from "../../solver/jobs/model/fire/table.ts";
import { tabulated } from "../../solver/time/function.ts";

const ROOM = {
  floorArea: 100,
  enclosureArea: 400,
  openingArea: 16,
  openingHeight: 1,
  fireLoad: 800,
  absorptivity: 1160,
};
const curveOf = (name, options) => tabulated(fireTable(name, options).table.points);
const heating = (hours) =>
  1345 - 429.3 * Math.exp(-0.2 * hours) - 270.3 * Math.exp(-1.7 * hours) - 625.4 * Math.exp(-19 * hours);

describe("the parametric fire", () => {
  test("of the reference compartment heats like the standard fire for an hour, then loses 500 K an hour", () => {
    const curve = curveOf("parametric", ROOM);
    for (const minutes of [20, 40, 60])
      expect(Math.abs(curve.at(60 * minutes) - 20 - 345 * Math.log10(8 * minutes + 1))).toBeLessThan(10);
    for (let time = 0; time <= 3600; time += 7)
      expect(Math.abs(curve.at(time) - heating(time / 3600))).toBeLessThan(0.11);
    expect(curve.at(3600) - curve.at(7200)).toBeCloseTo(500, 1);
    expect(curve.at(20_000)).toBe(20);
  });

  // Gamma is 4, 1/4 and 4; t*max is 0.4, 0.25 and 4.
  test.each([
    [{ openingFactor: 0.1, absorptivity: 1450, fireLoad: 50 }, 4 * 625],
    [{ openingFactor: 0.02, absorptivity: 1160, fireLoad: 100 }, 625 / 4],
    [{ openingFactor: 0.08, absorptivity: 1160, fireLoad: 400 }, 4 * 250],
  ])("%o cools by %d K an hour", (compartment, rate) => {
    const fire = parametricFire({ ...compartment, limitTime: 1 / 3 });
    expect(60 * (fire.at(fire.peakTime) - fire.at(fire.peakTime + 60))).toBeCloseTo(rate, 6);
  });

  test("with little fuel peaks at the limit time, slowed by k in a light and open room", () => {
    const fire = parametricFire({ openingFactor: 0.08, absorptivity: 580, fireLoad: 60, limitTime: 0.25 });
    // O_lim = 0.024, so Gamma_lim = 1.44; k = 1 - 1 x 0.2 x 0.5.
    expect([fire.control, fire.peakTime]).toEqual(["fuel", 900]);
    expect(fire.at(900)).toBeCloseTo(heating(0.9 * 1.44 * 0.25), 6);
  });

  test.each([
    [{ openingArea: 4 }, "the opening factor is 0.01"],
    [{ fireLoad: 800e6 }, "the fire load over the enclosure"],
    [{ floorArea: 600 }, "the floor is 600 m2"],
    [{ enclosureArea: 150 }, "the enclosure includes"],
    [{ absorptivity: undefined }, "needs a positive --absorptivity"],
    [{ growth: "constructor" }, "slow, medium or fast"],
  ])("is refused for %o", (change, message) =>
    expect(() => fireTable("parametric", { ...ROOM, ...change })).toThrow(message),
  );
});

describe("a fuel-controlled fire", () => {
  // O = 0.06, and Gamma = 2.25. With t_lim = 1/3 h, control changes at 100 MJ/m2 of enclosure, 400 of floor.
  const said = (change) => fireTable("parametric", { ...ROOM, openingArea: 24, ...change }).summary.warnings.join();

  test.each([399.9, 330])("at %d MJ/m2 is warned of the hotter one beyond the boundary", (fireLoad) => {
    expect(said({ fireLoad })).toMatch(new RegExp(`400 MJ/m2 .* jumps to ${heating(0.75).toFixed(0)} C.* both fires`));
    expect(said({ fireLoad })).toContain(`openings under ${Number((0.06 * fireLoad).toPrecision(4))} m2`);
  });

  test("on the boundary itself is the cooler one, and is warned of", () => {
    const { summary } = fireTable("parametric", { ...ROOM, openingArea: 32, fireLoad: 400, growth: "fast" });
    expect(summary.peakTemperature).toBeCloseTo(heating(0.25), 6);
    expect(summary.warnings.join()).toContain(`jumps to ${heating(1).toFixed(0)} C`);
  });

  test("is warned of a faster growth that would cross the boundary", () => {
    expect(said({ fireLoad: 310 })).toContain(`fast growth (${heating((2.25 * 0.2e-3 * 77.5) / 0.06).toFixed(0)} C)`);
  });

  test("is warned of a small factor k", () => {
    // k = 1 - 3 x 1/3 x 0.75
    expect(said({ openingArea: 64, fireLoad: 200, absorptivity: 290 })).toContain("k is only 0.25");
  });

  test.each([290, 401])("gets no warning at %d MJ/m2, far off or beyond", (fireLoad) =>
    expect(said({ fireLoad })).toBe(""),
  );
});

test("the external fire follows its formula, and takes no compartment", () => {
  const curve = curveOf("external", {});
  expect(Math.abs(curve.at(300) - (680 - 453.42 * Math.exp(-1.6)))).toBeLessThan(0.11);
  expect(curve.at(7200)).toBeCloseTo(680, 0);
  expect(() => fireTable("external", ROOM)).toThrow("--floor-area applies to the parametric fire");
});
