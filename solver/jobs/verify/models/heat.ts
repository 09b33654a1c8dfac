import type { DeckMaterial, ThermalDeck } from "../../../../parsers/safir/deck/schema.ts";
import type { Mesh } from "../../../mesh/mesh.ts";
import { type Contents, memoryFolder } from "./folder.ts";
import { decksOf, divided, lattice } from "./sections.ts";

/** C, at a node given by its coordinates, at a printed time. */
export type Temperatures = (point: readonly number[], time: number) => number;

/** Convection, the same both ways, and emissivity. */
type Surface = readonly [convection: number, emissivity: number];

export function constant(k: number, specificHeat: number, density: number, [h, emissivity]: Surface): DeckMaterial {
  return { name: "INSULATION", rows: [[k, specificHeat, density, 0, 100, 120, h, h, emissivity]] };
}

/** Rows of temperature, conductivity, specific heat and density. */
export function tabled([first, ...further]: number[][], [h, emissivity]: Surface): DeckMaterial {
  return {
    name: "USER1",
    arguments: [further.length + 1],
    rows: [[...first, 0, 100, 120, h, h, emissivity, 1], ...further],
  };
}

export function temperaturesOf(deck: ThermalDeck, files: Contents = {}): Temperatures {
  const folder = memoryFolder({ "heat.IN": deck, ...files });
  folder.run("heat.IN");
  const { steps } = folder.result("heat.XML");
  return (point, time) => {
    const node = deck.nodes.findIndex(({ coordinates }) =>
      coordinates.every((value, axis) => Math.abs(value - point[axis]) < 1e-9),
    );
    return steps.find((step) => Math.abs(step.time - time) < 1e-4)?.temperatures?.[node] ?? NaN;
  };
}

export interface Heating {
  materials: DeckMaterial[];
  initial: number;
  /** s */
  step: number;
  printStep: number;
  until: number;
}

/** The settings of a deck. TETA 0.5 is accurate to second order, and short first steps keep it from ringing. */
export function settingsOf({ materials, initial, step, printStep, until }: Heating): Partial<ThermalDeck> {
  return {
    materials,
    initialTemperature: initial,
    theta: 0.5,
    lumpedCapacity: false,
    comeback: step / 1e4,
    time: [{ step: step / 64, until, maxStep: step }],
    output: { times: [{ step: printStep, until }], flags: [] },
  };
}

/** A section with a gas on those edges whose every point is `exposed`. */
export function sectionDeck(
  mesh: Mesh,
  gas: string,
  exposed: (y: number, z: number) => boolean,
  heating: Heating,
): ThermalDeck {
  const { thermal } = decksOf(mesh, {
    materials: heating.materials.map(({ name }) => ({ name, thermal: [] })),
    exposure: (ends) => (ends.every(([y, z]) => exposed(y, z)) ? gas : undefined),
  });
  return { ...thermal, ...settingsOf(heating) };
}

/** A square in a gas, as its quarter from the centre at (0, 0). A `skin` of this thickness is of the second material. */
export function squareDeck(half: number, gas: string, heating: Heating, skin = 0): ThermalDeck {
  const cells = 20;
  const lines = [...divided(half, cells, 1.3), ...(skin > 0 ? [half + skin] : [])];
  const mesh = lattice(lines, lines, (row, column) => Number(Math.max(row, column) === cells));
  return sectionDeck(mesh, gas, (y, z) => Math.max(y, z) === lines.at(-1), heating);
}

/** The text of a time function that keeps one value. */
export const steady = (value: number): string => `0 ${value}\n1e6 ${value}`;

export const THREE_HOURS = { step: 30, printStep: 1800, until: 10800 };

/** The material of DIN example 2 and SFPE case 8. */
export const FALLING_CONDUCTIVITY = tabled(
  [
    [0, 1.5, 1000, 2400],
    [200, 0.7, 1000, 2400],
    [1000, 0.5, 1000, 2400],
  ],
  [10, 0.8],
);

/** DIN example 3 and SFPE case 9, which differ in their steel. */
export function filledTube(steel: DeckMaterial): Temperatures {
  const materials = [constant(0.05, 1000, 50, [10, 0.8]), steel];
  const heating = { ...THREE_HOURS, step: 10, materials, initial: 0 };
  return temperaturesOf(squareDeck(0.1, "gas.fct", heating, 0.0005), { "gas.fct": steady(1000) });
}
