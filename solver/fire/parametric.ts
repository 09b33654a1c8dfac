import type { TimeFunction } from "../time/function.ts";

// The parametric fire of EN 1991-1-2 Annex A, which counts in hours and MJ.

export interface Compartment {
  /** O, m^0.5 */
  openingFactor: number;
  /** b, J/(m2 s^0.5 K) */
  absorptivity: number;
  /** q_t,d: MJ for each m2 of the whole enclosure. */
  fireLoad: number;
  /** t_lim, h: the shortest heating phase. */
  limitTime: number;
}

type Control = "ventilation" | "fuel";

export interface ParametricFire extends TimeFunction {
  control: Control;
  /** s */
  peakTime: number;
  /** s: when the gas is back at 20 C. */
  endTime: number;
}

const HOUR = 3600;

/** Gamma: how much faster than the standard fire a compartment heats. */
const paceOf = (openingFactor: number, absorptivity: number): number =>
  (openingFactor / absorptivity / (0.04 / 1160)) ** 2;

const heating = (hours: number): number =>
  20 + 1325 * (1 - 0.324 * Math.exp(-0.2 * hours) - 0.204 * Math.exp(-1.7 * hours) - 0.472 * Math.exp(-19 * hours));

/** Slows the fuel-controlled fire of a light and open compartment. */
export function factorK({ openingFactor, absorptivity, fireLoad }: Compartment): number {
  const vented = openingFactor > 0.04 && fireLoad < 75 && absorptivity < 1160;
  return vented ? 1 + (openingFactor / 0.04 - 1) * (fireLoad / 75 - 1) * (1 - absorptivity / 1160) : 1;
}

function heatingPaceOf(control: Control, compartment: Compartment): number {
  const { openingFactor, absorptivity, fireLoad, limitTime } = compartment;
  if (control === "ventilation") return paceOf(openingFactor, absorptivity);
  const k = factorK(compartment);
  if (k <= 0) throw new RangeError("Annex A's factor k is not positive for so light and open a compartment");
  return k * paceOf((0.1e-3 * fireLoad) / limitTime, absorptivity);
}

/** h: how long the fuel lasts with the air that the openings let in. */
const burningOf = ({ fireLoad, openingFactor }: Compartment): number => (0.2e-3 * fireLoad) / openingFactor;

/** The fire load, over that above which ventilation controls the fire. */
export const fuelShare = (compartment: Compartment): number => burningOf(compartment) / compartment.limitTime;

/** C. Where control changes the two do not meet: the fuel-controlled fire heats at least four times more slowly. */
export const peakWhen = (control: Control, compartment: Compartment): number =>
  heating(heatingPaceOf(control, compartment) * Math.max(burningOf(compartment), compartment.limitTime));

export function parametricFire(compartment: Compartment): ParametricFire {
  const { openingFactor, absorptivity, limitTime } = compartment;
  const pace = paceOf(openingFactor, absorptivity);
  const burning = burningOf(compartment);
  const control = burning > limitTime ? "ventilation" : "fuel";
  const heatingPace = heatingPaceOf(control, compartment);
  const peakTime = HOUR * Math.max(burning, limitTime);
  const peak = peakWhen(control, compartment);
  // The three cooling branches, of 625, 250 (3 - t*max) and 250 K an hour, meet at their ends.
  const fall = (pace * Math.min(625, Math.max(250, 250 * (3 - pace * burning)))) / HOUR;
  return {
    control,
    peakTime,
    endTime: peakTime + (peak - 20) / fall,
    at: (seconds) =>
      seconds <= peakTime ? heating((heatingPace * seconds) / HOUR) : Math.max(20, peak - fall * (seconds - peakTime)),
  };
}
