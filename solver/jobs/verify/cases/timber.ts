import { interpolate } from "../../../linalg/interpolate.ts";
import { sectionDeck, temperaturesOf } from "../models/heat.ts";
import { divided, grid } from "../models/sections.ts";
import type { VerificationCase } from "./case.ts";

const [DEPTH, CELLS] = [0.12, 120];
const CHAR_LINE = 300;

export const CHARRING: VerificationCase = {
  name: "Timber: the rate of charring",
  statement:
    "WOODEC5 of 450 kg/m3 with 12 % of moisture, with the standard fire on one face; h 25 W/m2K, emissivity 0.8. The char line is the 300 C isotherm.",
  source:
    "EN 1995-1-2 Table 3.1 gives softwood 0.65 mm/min. The band of 0.60 to 0.75 round it is ours, and is shown by its middle",
  certainty: "recalled",
  solve() {
    const materials = [{ name: "WOODEC5", rows: [[450, 12, 25, 4, 0.8, 4, 0, 0, 1]] }];
    const heating = { materials, initial: 20, step: 5, printStep: 1800, until: 3600 };
    const at = temperaturesOf({
      ...sectionDeck(grid(DEPTH, 0.001, CELLS, 1), "FISO", (y) => y === 0, heating),
      theta: 0.9,
    });
    const coldFirst = divided(DEPTH, CELLS).reverse();
    const [early, late] = [1800, 3600].map(
      (time) =>
        1000 *
        interpolate(
          coldFirst.map((y) => at([y, 0], time)),
          coldFirst,
          CHAR_LINE,
        ),
    );
    return Object.entries({
      "0 to 30 min": early / 30,
      "0 to 60 min": late / 60,
      "30 to 60 min": (late - early) / 30,
    }).map(([quantity, computed]) => ({ quantity, unit: "mm/min", expected: 0.675, computed, tolerance: 0.075 }));
  },
};
