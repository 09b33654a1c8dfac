import fc from "fast-check";
import { expect, test } from "vitest";
import { formatE, formatF, roundedF } from "../../parsers/text/fortran-format.ts";
import { Section } from "../../solver/frame/fibres/section.ts";
import { SectionPoint } from "../../solver/frame/fibres/section-point.ts";
import { kernels } from "../../solver/kernels/kernels.ts";
import { UNIAXIAL_MATERIALS } from "../../solver/materials/tables.ts";
import { close } from "../support/expect.ts";
import { folderOf } from "../support/memory.ts";
import { ALL, barOf, decksOf, grid, nodeLoads, steel } from "../support/models.ts";

const between = (min, max) => fc.double({ min, max, noNaN: true });

test("steel fibres give the plain path's forces and tangent, through heating, cooling, reversal and rupture", () => {
  const materials = [
    UNIAXIAL_MATERIALS.STEELEC3EN[0].create([210e9, 0.3, 355e6, 600, 0.3]),
    UNIAXIAL_MATERIALS.STEELSL[0].create([210e9, 0.3, 275e6, 1200, 0, 38, 4]),
  ];
  // An odd number leaves the kernel one empty lane.
  const fibres = Array.from({ length: 23 }, (_, i) => ({
    y: Math.sin(i + 1) / 5,
    z: Math.cos(3 * i) / 10,
    area: 1e-4,
    warping: Math.sin(7 * i) / 100,
    torsionShare: 1,
    residualStress: 1e7 * Math.cos(i),
    material: materials[i % 2],
  }));
  const definition = { fibres, GJ: 1, temperatures: (celsius) => fibres.map((_, i) => 20 + (celsius * (i + 24)) / 48) };
  const step = fc.record({
    celsius: fc.integer({ min: 0, max: 1100 }),
    scale: fc.constantFrom(1e-4, 1e-3, 1e-2, 0.2),
    strains: fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 5, maxLength: 5 }),
    kind: fc.constantFrom("kept", "kept", "dropped", "elastic"),
  });
  const agree = (size, steps) => {
    const [fast, plain] = [false, true].map(
      (plain) => new SectionPoint(new Section(definition, { thermalStrain: true, hotTorsion: false, plain }), size),
    );
    expect(fast.section.steel).toBeDefined();
    for (const { celsius, scale, strains, kind } of steps) {
      // Another run takes the kernels' memory, and now and then makes it grow.
      if (celsius % 3 === 0) {
        const { at } = kernels().lease(2 ** 21 + 16 * celsius);
        kernels().heap.fill(NaN, at, at + 1e5);
      }
      for (const point of [fast, plain]) {
        point.section.heat(celsius);
        point.strains.set(strains.slice(0, size).map((strain) => (scale * (strain + 0.123)) / 1000));
        point.respond(kind === "elastic");
        if (kind === "kept") point.commit();
      }
      for (const [at, force] of plain.forces.entries()) expect(Math.abs(fast.forces[at] - force)).toBeLessThan(1e-4);
      for (const [at, slope] of plain.tangent.entries()) expect(Math.abs(fast.tangent[at] - slope)).toBeLessThan(1);
      expect(fast.softening).toBe(plain.softening);
    }
  };
  fc.assert(fc.property(fc.constantFrom(1, 2, 5), fc.array(step, { minLength: 4 }), agree), { seed: 1, numRuns: 150 });
});

test("strains that a section's bound calls linear leave every fibre linear", () => {
  const material = UNIAXIAL_MATERIALS.STEELSL[0].create([210e9, 0.3, 275e6, 1200, 0, 38, 4]);
  const fibres = Array.from({ length: 24 }, (_, i) => ({
    y: Math.sin(i + 1) / 5 + 0.1,
    z: Math.cos(3 * i) / 10,
    area: 1e-4,
    warping: Math.sin(7 * i) / 100,
    torsionShare: 1,
    residualStress: 2e7 * Math.cos(i),
    material,
  }));
  const definition = { fibres, GJ: 1, temperatures: (rise) => fibres.map((_, i) => 20 + (rise * i) / 24) };
  const section = new Section(definition, { thermalStrain: true, hotTorsion: false });
  const verdicts = new Set();
  const holds = (rise, strains) => {
    section.heat(rise);
    const point = new SectionPoint(section, 5);
    point.strains.set(strains.map((strain) => strain * 1e-6));
    const isLinear = section.isLinearUnder(point.strains, 5);
    verdicts.add(isLinear);
    if (isLinear) expect(point.utilisation().ratio).toBeLessThan(1);
  };
  const strains = fc.array(fc.integer({ min: -1500, max: 1500 }), { minLength: 5, maxLength: 5 });
  fc.assert(fc.property(fc.integer({ min: 0, max: 60 }), strains, holds), { seed: 1, numRuns: 2000 });
  expect(verdicts.size).toBe(2);
});

test.each([2, 3])("a column in %dD collapses when it does on the plain path", (dimension) => {
  const { deck, frame } = barOf(dimension, steel(235e6), 1, 4, { until: 1800 });
  frame.block(1, ALL[dimension]);
  nodeLoads(deck, "F1", { 2: dimension === 2 ? [-5e4, -300, 0] : [-5e4, -300, 200, 0, 0, 0] });
  const { thermal } = decksOf(grid(0.05, 0.05, 6, 6), { nodeLine: [0.025, 0.025], duration: 1800 });
  const folder = folderOf({ "f.IN": deck, "s.IN": thermal });
  const [fast, plain] = [false, true].map((plain) => folder.run("f.IN", { plain }).at(-1));
  expect(plain.status).toBe("collapsed");
  close(fast.fireResistance.time, plain.fireResistance.time, 0.002);
});

test("numbers are rounded as the language's own formats round them", () => {
  const awkward = fc.tuple(fc.integer({ min: -2e8, max: 2e8 }), fc.integer({ min: -30, max: 12 }));
  const values = fc.oneof(
    between(-2000, 2000),
    awkward.map(([digits, power]) => Number(`${digits}5e${power}`)),
    fc.tuple(between(0.999999, 1.000001), fc.integer({ min: -30, max: 20 })).map(([near, power]) => near * 10 ** power),
  );
  const agree = (value, digits) => {
    const fixed = Number(value.toFixed(digits)) + 0;
    expect([Number(formatF(value, 12, digits)), roundedF(value, digits)]).toEqual([fixed, fixed]);
    if (Math.abs(value) < 1e-99) return;
    const text = formatE(value, 0, digits + 1);
    expect(text).toMatch(new RegExp(`^-?0\\.[1-9]\\d{${digits}}E[-+]\\d\\d$`));
    expect(Number(text)).toBe(Number(value.toExponential(digits)));
  };
  fc.assert(fc.property(values, fc.integer({ min: 1, max: 6 }), agree), { seed: 1, numRuns: 5000 });
});
