import type { TimeFunction } from "../time/function.ts";
import { KELVIN } from "./exchange.ts";
import type { ThermalProblem } from "./problem.ts";
import type { ThermalStep } from "./solve.ts";

/** K. The ripple of a sound mesh stays within this. */
const RIPPLE = 3;

/** A temperature beyond `bound`, the coldest or hottest that had acted on the body by then. */
export interface Excursion {
  node: number;
  time: number;
  celsius: number;
  bound: number;
}

/**
 * Heat flows from hot to cold, so no temperature can leave the range that the initial, gas and imposed ones span.
 * A consistent capacity matrix on a coarse mesh lets it, and so does a long step.
 */
export class RangeWatch {
  /** The worst of each. */
  below: Excursion | undefined;
  above: Excursion | undefined;
  /** s: when a node first fell below absolute zero. */
  tooColdAt: number | undefined;
  private lowest: number;
  private highest: number;
  private time = 0;
  private readonly sources: TimeFunction[];
  private readonly fluxes: TimeFunction[];

  constructor({ initialTemperature, exposures, fixed }: ThermalProblem) {
    this.lowest = this.highest = initialTemperature;
    const acting = (kind: string): TimeFunction[] =>
      exposures.filter((each) => each.kind === kind).map((each) => each.function);
    this.sources = [...new Set([...acting("gas"), ...fixed.map(({ temperature }) => temperature)])];
    this.fluxes = [...new Set(acting("flux"))];
  }

  observe({ time, temperatures }: ThermalStep): void {
    const lately = ({ at, turningPoints = [] }: TimeFunction): number[] =>
      [this.time, ...turningPoints.filter((turn) => turn > this.time && turn < time), time].map((each) => at(each));
    // A flux can take a body to any temperature on its own side.
    const unbounded = this.fluxes.flatMap(lately).flatMap((flux) => (flux === 0 ? [] : flux * Infinity));
    for (const celsius of [...this.sources.flatMap(lately), ...unbounded]) {
      this.lowest = Math.min(this.lowest, celsius);
      this.highest = Math.max(this.highest, celsius);
    }
    this.time = time;

    const beyond = (known?: Excursion): number => (known ? Math.abs(known.celsius - known.bound) : RIPPLE);
    for (let node = 0; node < temperatures.length; node++) {
      const celsius = temperatures[node];
      if (celsius < -KELVIN) this.tooColdAt ??= time;
      if (this.lowest - celsius > beyond(this.below)) this.below = { node, time, celsius, bound: this.lowest };
      if (celsius - this.highest > beyond(this.above)) this.above = { node, time, celsius, bound: this.highest };
    }
  }
}
