import type { DeckMaterial, ThermalDeck } from "../../../../parsers/safir/deck/schema.ts";
import {
  constant,
  FALLING_CONDUCTIVITY,
  filledTube,
  sectionDeck,
  settingsOf,
  squareDeck,
  steady,
  type Temperatures,
  THREE_HOURS,
  tabled,
  temperaturesOf,
} from "../models/heat.ts";
import { extrude, grid, solidDeck } from "../models/sections.ts";
import type { VerificationCase } from "./case.ts";

/** K. Ours: the standard's own tolerances were not found. */
export const sfpeTolerance = (expected: number): number => Math.max(3, 0.01 * expected);

/** The faces that `under` exposes receive flux.fct as well as their gas. */
function withFlux(deck: ThermalDeck, under: ThermalDeck = deck): ThermalDeck {
  const fluxes = under.frontiers.map(({ element, faces }) => ({
    kind: "FLUX" as const,
    element,
    faces: faces.map((name) => (name === "NO" ? name : "flux.fct")),
  }));
  return { ...deck, frontiers: [...deck.frontiers, ...fluxes] };
}

const square = (material: DeckMaterial, gas: string, initial: number): Temperatures =>
  temperaturesOf(squareDeck(0.1, gas, { ...THREE_HOURS, materials: [material], initial }));

function irradiatedPlate(): Temperatures {
  const mesh = extrude(grid(2, 1, 40, 20), 0.1, 2);
  const broad = (corners: (readonly number[])[]): boolean => corners.every(([, , z]) => z === corners[0][2]);
  const deck = solidDeck(mesh, (corners) => (broad(corners) ? "F20" : undefined));
  const patch = solidDeck(mesh, (corners) =>
    corners.every(([x, y, z]) => x <= 0.5 && y <= 1 && z === 0.1) ? "F20" : undefined,
  );
  const heating = {
    materials: [constant(50, 500, 7850, [10, 0.8])],
    initial: 20,
    step: 200,
    printStep: 3600,
    until: 3600,
  };
  return temperaturesOf({ ...withFlux(deck, patch), ...settingsOf(heating) }, { "flux.fct": steady(0.8 * 30e3) });
}

/** By the number of the case. */
export const SFPE_MODELS: Readonly<Record<number, () => Temperatures>> = {
  1: () =>
    temperaturesOf(
      sectionDeck(grid(0.02, 0.01, 4, 1), "FISO", (y) => y === 0.02, {
        materials: [constant(500, 520, 7850, [25, 0.7])],
        initial: 20,
        step: 5,
        printStep: 300,
        until: 1800,
      }),
    ),
  2: () => {
    const heating = {
      materials: [constant(100, 560, 7850, [12, 0.9])],
      initial: 20,
      step: 5,
      printStep: 180,
      until: 900,
    };
    const deck = sectionDeck(grid(0.01, 0.01, 4, 1), "F20", (y) => y === 0.01, heating);
    return temperaturesOf(withFlux(deck), { "flux.fct": steady(0.9 * 50e3) });
  },
  6: () =>
    temperaturesOf(
      squareDeck(1, "F0", {
        materials: [constant(1, 1, 1, [1, 0])],
        initial: 1000,
        step: 0.01,
        printStep: 0.1,
        until: 1,
      }),
    ),
  7: () => square(constant(1, 1000, 2400, [10, 0.8]), "FISO0", 0),
  8: () => square(FALLING_CONDUCTIVITY, "FISO0", 0),
  9: () =>
    filledTube(
      tabled(
        [
          [0, 54.7, 600, 7850],
          [800, 27.3, 600, 7850],
        ],
        [10, 0.8],
      ),
    ),
  13: () => {
    const rows = [
      [0, 1.5, 1089],
      [100, 1.1, 1089],
      [100, 1.1, 5790],
      [120, 1.02, 1000],
      [200, 0.7, 1000],
      [1000, 0.5, 1000],
    ];
    return square(
      tabled(
        rows.map((row) => [...row, 2400]),
        [10, 0.8],
      ),
      "FISO",
      20,
    );
  },
  16: irradiatedPlate,
};

/** A place by its name and coordinates, and the published temperature there at some times. */
type Readings = readonly [place: string, point: readonly number[], published: Readonly<Record<number, number>>][];

function sfpe(number: number, title: string, statement: string, readings: Readings, judged = true): VerificationCase {
  return {
    name: `SFPE ${number}: ${title}`,
    statement,
    source: `the SFPE verification cases for heat transfer, as NIST gives them in github.com/firemodels/fds, Verification/Heat_Transfer/SFPE_Case_${number}${judged ? ". The tolerance, 3 K or 1 %, is ours" : ""}`,
    certainty: "second-hand",
    solve() {
      const at = SFPE_MODELS[number]();
      return readings.flatMap(([place, point, published]) =>
        Object.entries(published)
          .sort(([a], [b]) => Number(a) - Number(b))
          .map(([time, expected]) => ({
            quantity: `${place} at ${time} s`,
            unit: "C",
            expected,
            computed: at(point, Number(time)),
            ...(judged && { tolerance: sfpeTolerance(expected) }),
          })),
      );
    },
  };
}

export const SQUARE_POINTS = { Center: [0, 0], Side: [0.1, 0], Corner: [0.1, 0.1] };
const inSquare = ([early, middle, late]: number[], side: number, corner: number): Readings => [
  ["Centre", SQUARE_POINTS.Center, { 3600: early, 7200: middle, 10800: late }],
  ["Middle of a side", SQUARE_POINTS.Side, { 1800: side }],
  ["Corner", SQUARE_POINTS.Corner, { 1800: corner }],
];

export const SFPE: readonly VerificationCase[] = [
  sfpe(
    1,
    "a plate in the standard fire",
    "A 40 mm plate (k 500 W/mK, c 520 J/kgK, 7850 kg/m3) from 20 C, with the standard fire on both faces; h 25 W/m2K, emissivity 0.7.",
    [["Middle", [0, 0], { 300: 97.8, 900: 390.2, 1800: 751.9 }]],
  ),
  sfpe(
    2,
    "a plate under a flux",
    "A 10 mm plate (k 100 W/mK, c 560 J/kgK, 7850 kg/m3). One face absorbs 0.9 of 50 kW/m2 and loses heat to 20 C; h 12 W/m2K, emissivity 0.9. The back is adiabatic. Not judged: a separate lumped calculation of this problem also lies 1.4 to 3.3 K above the published figures, for no known reason.",
    [["Heated face", [0.01, 0], { 180: 195, 540: 466.2, 900: 596.6 }]],
    false,
  ),
  sfpe(
    6,
    "a square that cools",
    "A 2 m square with k, c and density all 1, from 1000 C; h 1 W/m2K to 0 C on four sides.",
    [["Centre", [0, 0], { 0.2: 903.8, 0.6: 514.7, 1: 284.5 }]],
  ),
  sfpe(
    7,
    "a square in the standard fire",
    "A 0.2 m square (k 1 W/mK, c 1000 J/kgK, 2400 kg/m3) from 0 C, with the standard fire from 0 C on four sides; h 10 W/m2K, emissivity 0.8.",
    inSquare([127, 492, 757], 721, 809),
  ),
  sfpe(
    8,
    "falling conductivity",
    "As SFPE 7, with k 1.5, 0.7 and 0.5 W/mK at 0, 200 and 1000 C.",
    inSquare([99, 300, 512], 743, 815),
  ),
  sfpe(
    9,
    "a filled steel tube",
    "A 0.2 m square (k 0.05 W/mK, c 1000 J/kgK, 50 kg/m3) in 0.5 mm of steel (c 600 J/kgK; k from 54.7 W/mK at 0 C to 27.3 at 800 C), from 0 C in a gas at 1000 C; h 10 W/m2K, emissivity 0.8.",
    [["Centre", [0, 0], { 1800: 341, 3600: 723, 7200: 953 }]],
  ),
  sfpe(
    13,
    "moisture",
    "As SFPE 8, from 20 C in the ordinary standard fire. c is 1089 J/kgK below 100 C, and falls from 5790 there to 1000 at 120 C.",
    inSquare([85, 272, 500], 764, 835),
  ),
  sfpe(
    16,
    "a plate heated on a quarter, in 3D",
    "A plate of 1 x 2 x 0.1 m (k 50 W/mK, c 500 J/kgK, 7850 kg/m3). Its top absorbs 0.8 of 30 kW/m2 where x < 0.5 and y < 1 m. Top and bottom lose heat to 20 C; h 10 W/m2K, emissivity 0.8. The edges are adiabatic.",
    [
      [0, 0.5, 194],
      [0.5, 0.5, 111],
      [0.75, 0.5, 39],
      [0.25, 0.75, 167],
      [0.25, 1, 102],
    ].map(([x, y, celsius]) => [`Mid-depth (${x}, ${y})`, [x, y, 0.05], { 3600: celsius }]),
  ),
];
