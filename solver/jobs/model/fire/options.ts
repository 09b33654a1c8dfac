import type { OptionForm } from "../../documents/index.ts";

/** The compartment of a parametric fire. */
export interface CompartmentOptions {
  floorArea?: number;
  enclosureArea?: number;
  openingArea?: number;
  openingHeight?: number;
  fireLoad?: number;
  absorptivity?: number;
  growth?: string;
}

export const COMPARTMENT_OPTIONS: Record<keyof CompartmentOptions, OptionForm> = {
  floorArea: { type: "number", describe: "Floor, m2" },
  enclosureArea: { type: "number", describe: "Floor, ceiling and walls with their openings, m2" },
  openingArea: { type: "number", describe: "Vertical openings, m2" },
  openingHeight: { type: "number", describe: "Their mean height, m" },
  fireLoad: { type: "number", describe: "Design fire load, MJ per m2 of floor" },
  absorptivity: { type: "number", describe: "b = sqrt(density x specific heat x conductivity) of the linings, in SI" },
  growth: { type: "text", describe: "Fire growth", example: "slow, medium or fast" },
};

/** t_lim, from the slowest growth. */
export const LIMIT_MINUTES: Readonly<Record<string, number>> = { slow: 25, medium: 20, fast: 15 };
