import type { Options } from "yargs";
import { parseGjFactors } from "../../solver/jobs/analyses/index.ts";
import { oneNumber, oneText } from "../print/output.ts";

export interface SolveArguments {
  fresh?: boolean;
  "gj-factor"?: Record<string, number>;
  "hot-torsion"?: boolean;
  "deflection-limit"?: string;
  imperfection?: number;
}

/** How a frame is solved: for `run` and `sweep`. */
export const SOLVE_FLAGS = {
  fresh: { type: "boolean", describe: "Recompute sections even if their results lie beside the deck" },
  "gj-factor": {
    type: "string",
    requiresArg: true,
    coerce: (given: string | string[]) => parseGjFactors([given].flat()),
    describe: "[SECTION=]F: scale GJ; may be repeated",
  },
  "hot-torsion": { type: "boolean", describe: "Let GJ fall with the fibres' temperatures" },
  "deflection-limit": {
    type: "string",
    requiresArg: true,
    coerce: oneText("deflection-limit"),
    describe: "Metres, or a share of the span [default: L/20]",
  },
  imperfection: {
    type: "string",
    requiresArg: true,
    coerce: oneNumber("imperfection"),
    describe: "Metres: an imperfection in the shape of the first buckling mode",
  },
} satisfies Record<string, Options>;
