import type { Deck } from "../../../parsers/safir/deck/schema.ts";
import { blend } from "../../linalg/interpolate.ts";
import type { ThermalStep } from "../../thermal/solve.ts";
import { type RunReport, seconds } from "../analyses/index.ts";

// Repeating a run with half its time steps, to see how far the answer depends on them.

export function halveSteps(deck: Deck): void {
  if (deck.analysis === "torsion") return;
  for (const range of deck.time) {
    range.step /= 2;
    if (range.maxStep !== undefined) range.maxStep /= 2;
  }
}

function largestChange(
  steps: readonly ThermalStep[],
  halved: readonly ThermalStep[],
): { change: number; node: number; time: number } {
  let worst = { change: 0, node: 1, time: steps[0]?.time ?? 0 };
  let at = 0;
  for (const { time, temperatures } of steps) {
    while (at < halved.length - 1 && halved[at].time < time - 1e-6) at++;
    const [before, after] = [halved[Math.max(0, at - 1)], halved[at]];
    const share = at === 0 ? 1 : (time - before.time) / (after.time - before.time);
    for (const [node, celsius] of blend(before.temperatures, after.temperatures, share).entries()) {
      const change = celsius - temperatures[node];
      if (Math.abs(change) > Math.abs(worst.change)) worst = { change, node: node + 1, time };
    }
  }
  return worst;
}

const signed = (value: number): string => `${value < 0 ? "-" : "+"}${Math.abs(value).toFixed(2)}`;

function structuralChange(report: RunReport, halved: RunReport): Pick<RunReport, "convergence" | "notes"> {
  const [first, second] = [report.fireResistance, halved.fireResistance];
  if (!first || !second) return { notes: [] };
  const change = second.time - first.time;
  const criterion = second.criterion === first.criterion ? "" : `, with the criterion "${second.criterion}"`;
  const ending = `the run ends at ${seconds(halved.endTime ?? 0)}`;
  const outcome =
    first.criterion === "none" && second.criterion === "none"
      ? "nothing fails either"
      : `the fire resistance is ${seconds(second.time)} (${signed((100 * change) / (first.time || 1))} %)${criterion}; ${ending}`;
  const stored = report.notes.some((note) => /: read from .*(?<!, cold)$/.test(note));
  return {
    convergence: { change, fireResistance: second },
    notes: [`with half the steps ${outcome}${stored ? ". Stored section temperatures were not recomputed" : ""}`],
  };
}

/** A report with what its repeat shows. `temperatures` are the printed steps of the two runs of a thermal deck. */
export function withConvergence(
  report: RunReport,
  halved: RunReport | undefined,
  temperatures?: [readonly ThermalStep[], readonly ThermalStep[]],
): RunReport {
  if (report.analysis === "torsion" || report.status === "failed") return report;
  if (!halved || halved.status === "failed") {
    const warning = `${report.deck}: with half the steps the numerics give up, so convergence is not shown`;
    return { ...report, warnings: [...report.warnings, warning] };
  }
  if (!temperatures) {
    const { convergence, notes } = structuralChange(report, halved);
    return { ...report, convergence, notes: [...report.notes, ...notes] };
  }
  const { change, node, time } = largestChange(...temperatures);
  const note = `with half the steps the largest change is ${signed(change)} K, at node ${node} and ${seconds(time)}`;
  return { ...report, convergence: { change, node, time }, notes: [...report.notes, note] };
}
