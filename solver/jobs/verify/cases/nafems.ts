import type { ThermalDeck } from "../../../../parsers/safir/deck/schema.ts";
import { constant, sectionDeck, temperaturesOf } from "../models/heat.ts";
import { grid } from "../models/sections.ts";
import type { VerificationCase } from "./case.ts";

/** Imposes a temperature on the nodes at each of these heights. */
function held(deck: ThermalDeck, functions: Readonly<Record<number, string>>): ThermalDeck {
  const blocks = deck.nodes.flatMap(({ id, coordinates: [y] }) =>
    functions[y] ? [{ node: id, functions: [functions[y]] }] : [],
  );
  return { ...deck, blocks };
}

export const NAFEMS: readonly VerificationCase[] = [
  {
    name: "NAFEMS T3: a wall under a sine of temperature",
    statement:
      "A 0.1 m wall (k 35 W/mK, c 440.5 J/kgK, 7200 kg/m3) from 0 C. One face stays at 0 C, and the other follows 100 sin(pi t / 40).",
    source:
      "NAFEMS thermal benchmark T3. The thickness and the place are recalled; a separate calculation with them gives 36.603 C",
    certainty: "second-hand",
    solve() {
      const heating = {
        materials: [constant(35, 440.5, 7200, [0, 0])],
        initial: 0,
        step: 0.1,
        printStep: 32,
        until: 32,
      };
      const deck = held(
        sectionDeck(grid(0.1, 0.01, 100, 1), "F0", () => false, heating),
        { 0: "sine.fct", 0.1: "F0" },
      );
      const sine = Array.from({ length: 321 }, (_, i) => `${i / 10} ${100 * Math.sin((Math.PI * i) / 400)}`).join("\n");
      const computed = temperaturesOf(deck, { "sine.fct": sine })([0.02, 0], 32);
      return [{ quantity: "20 mm from the driven face at 32 s", unit: "C", expected: 36.6, computed, tolerance: 0.1 }];
    },
  },
  {
    name: "NAFEMS T4: steady conduction with convection",
    statement:
      "A plate 0.6 m wide and 1 m high (k 52 W/mK). The bottom is at 100 C and the left side adiabatic; the right side and the top have h 750 W/m2K to 0 C.",
    source: "NAFEMS thermal benchmark T4. It gives three digits; the converged value is 18.25 C",
    certainty: "second-hand",
    solve() {
      // With next to no capacity, one implicit step reaches the steady state.
      const heating = { materials: [constant(52, 1, 1, [750, 0])], initial: 0, step: 1e3, printStep: 1e3, until: 1e3 };
      const deck = held(
        sectionDeck(grid(1, 0.6, 60, 36), "F0", (y, z) => y === 1 || z > 0.6 - 1e-9, heating),
        { 0: "F100" },
      );
      const computed = temperaturesOf({ ...deck, theta: 1, time: [{ step: 1e3, until: 1e3, maxStep: 1e3 }] })(
        [0.2, 0.6],
        1e3,
      );
      return [{ quantity: "Right side, 0.2 m up", unit: "C", expected: 18.3, computed, tolerance: 0.1 }];
    },
  },
];
