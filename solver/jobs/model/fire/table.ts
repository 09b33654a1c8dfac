import type { TimeTable } from "../../../../parsers/safir/time-function.ts";
import { refuse } from "../../../../parsers/text/diagnostics.ts";
import { MOST } from "../../../../parsers/text/limits.ts";
import { externalFire } from "../../../fire/curves.ts";
import { type Compartment, parametricFire } from "../../../fire/parametric.ts";
import type { TimeFunction } from "../../../time/function.ts";
import { flagOf } from "../../documents/index.ts";
import { fragilityWarnings } from "./fragility.ts";
import { COMPARTMENT_OPTIONS, type CompartmentOptions, LIMIT_MINUTES } from "./options.ts";

export interface FireSummary {
  /** C */
  peakTemperature: number;
  /** s; of a parametric fire, like `endTime` and `control`. */
  peakTime?: number;
  /** s: when the gas is back at 20 C. */
  endTime?: number;
  control?: "ventilation" | "fuel";
  notes: string[];
  warnings: string[];
}

const DAY = 86_400;
/** K: how far the straight lines of a table may lie from the curve. */
const SAG = 0.1;
const KEYS = Object.keys(COMPARTMENT_OPTIONS) as (keyof CompartmentOptions)[];

/** A curve that is smooth and bends one way between its `corners`, as few points. */
function tableOf(curve: TimeFunction, corners: readonly number[]): TimeTable {
  const between = (from: number, to: number): number[] => {
    const middle = (from + to) / 2;
    // Such a curve is nowhere further from its chord than twice what it is in the middle.
    return Math.abs(curve.at(middle) - (curve.at(from) + curve.at(to)) / 2) <= SAG / 2
      ? [to]
      : [...between(from, middle), ...between(middle, to)];
  };
  const times = [0, ...corners.flatMap((to, index) => between(corners[index - 1] ?? 0, to))];
  return { points: times.map((time) => [Number(time.toFixed(4)), Number(curve.at(time).toFixed(2))]) };
}

function within(name: string, value: number, least: number, most: number, unit: string): number {
  if (value >= least && value <= most) return value;
  return refuse(`${name} is ${Number(value.toPrecision(4))} ${unit}; Annex A holds from ${least} to ${most}`);
}

function compartmentOf(options: CompartmentOptions): Compartment {
  const missing = KEYS.filter((key) => key !== "growth" && !(Number(options[key]) > 0));
  if (missing.length > 0)
    refuse(`a parametric fire needs a positive ${missing.map((key) => `--${flagOf(key)}`).join(", ")}`);
  const huge = KEYS.find((key) => Number(options[key]) > MOST.size);
  if (huge) refuse(`--${flagOf(huge)} is too large a number`);
  const { floorArea, enclosureArea, openingArea, openingHeight, fireLoad, absorptivity } =
    options as Required<CompartmentOptions>;
  const growth = (options.growth ?? "medium").toLowerCase();
  if (!Object.hasOwn(LIMIT_MINUTES, growth)) refuse(`the growth is slow, medium or fast, not "${options.growth}"`);
  within("the floor", floorArea, 0, 500, "m2");
  if (enclosureArea < 2 * floorArea + openingArea)
    refuse("the enclosure includes floor, ceiling and openings, so it cannot be smaller than their sum");
  return {
    openingFactor: within(
      "the opening factor",
      (openingArea * Math.sqrt(openingHeight)) / enclosureArea,
      0.02,
      0.2,
      "m^0.5",
    ),
    absorptivity: within("the absorptivity", absorptivity, 100, 2200, "J/(m2 s^0.5 K)"),
    fireLoad: within("the fire load over the enclosure", (fireLoad * floorArea) / enclosureArea, 50, 1000, "MJ/m2"),
    limitTime: LIMIT_MINUTES[growth] / 60,
  };
}

function parametric(options: CompartmentOptions): { table: TimeTable; summary: FireSummary } {
  const compartment = compartmentOf(options);
  const fire = parametricFire(compartment);
  const { control, peakTime, endTime } = fire;
  return {
    table: tableOf(fire, [peakTime, endTime, endTime + DAY]),
    summary: {
      peakTemperature: fire.at(peakTime),
      peakTime,
      endTime,
      control,
      notes: [
        `opening factor ${compartment.openingFactor.toFixed(4)} m^0.5, fire load ${compartment.fireLoad.toFixed(1)} MJ/m2 of enclosure, ${options.growth ?? "medium"} growth`,
        "Annex A is for compartments up to 4 m high with no openings in the roof; no national annex is applied",
        "give the exposed materials a convection coefficient of 35 W/m2K, not the standard fire's 25",
        "members go on heating after the peak and can fail in cooling: run well past the end of the fire",
      ],
      warnings: fragilityWarnings(compartment, options as Required<CompartmentOptions>),
    },
  };
}

/** A fire curve as a time function that SAFIR also reads. */
export function fireTable(curve: string, options: CompartmentOptions): { table: TimeTable; summary: FireSummary } {
  if (curve === "external") {
    const unused = KEYS.find((key) => options[key] !== undefined);
    if (unused) refuse(`--${flagOf(unused)} applies to the parametric fire, not the external one`);
    return {
      table: tableOf(externalFire, [DAY]),
      summary: { peakTemperature: externalFire.at(DAY), notes: [], warnings: [] },
    };
  }
  if (curve !== "parametric") refuse(`the curve is parametric or external, not "${curve}"`);
  try {
    return parametric(options);
  } catch (error) {
    if (error instanceof RangeError) refuse(error.message);
    throw error;
  }
}
