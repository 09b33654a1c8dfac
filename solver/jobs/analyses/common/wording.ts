import type { FireResistance } from "./report.ts";

// How the terminal and the web app both put a run's outcome.

const CRITERIA: Record<FireResistance["criterion"], string> = {
  instability: "by loss of stability",
  "deflection-limit": "by the deflection limit",
  collapse: "by collapse",
  none: "with no failure up to the end of the run",
};

/** Rounded down, so that a time never reads as longer than it is. */
export const down = (value: number, decimals = 1): string =>
  (Math.floor(10 ** decimals * value + 1e-6) / 10 ** decimals).toFixed(decimals);

export const seconds = (time: number): string => `${time >= 10 ? down(time) : Number(time.toPrecision(3))} s`;

export const minutes = (time: number): string => `${down(time / 60)} min`;

export const omissionWording = (leavesOut: string, subject = "This answer"): string =>
  `${subject} leaves out ${leavesOut}. The structure may fail much sooner`;

export function resistanceWording({ time, criterion, class: rating, standsUntil }: FireResistance): {
  length: string;
  ground: string;
} {
  return {
    length: `${criterion === "none" ? "at least " : ""}${seconds(time)} (${minutes(time)})`,
    ground: `${CRITERIA[criterion]}${rating ? `; ${rating} in the standard fire` : ""}${standsUntil === undefined ? "" : `. After that, it stands until ${seconds(standsUntil)}`}`,
  };
}
