import type { ThermalDeck } from "../../../parsers/safir/deck/schema.ts";
import type { FibreSection, TemperatureRecord } from "../../../parsers/safir/fibres/schema.ts";
import { asWritten, writeTem } from "../../../parsers/safir/fibres/write.ts";
import { writeTsh } from "../../../parsers/safir/shell-temperatures.ts";
import type { ResultStep } from "../../../parsers/safir/xml/schema.ts";
import { blend } from "../../linalg/interpolate.ts";
import type { ThermalProblem } from "../../thermal/problem.ts";
import { RangeWatch } from "../../thermal/range.ts";
import { solveThermal, type ThermalOutcome, type ThermalStep } from "../../thermal/solve.ts";
import { PrintSchedule } from "../../time/print-schedule.ts";
import { type OutputFolder, stemOf } from "../files.ts";
import { Functions } from "../functions.ts";
import { atDeckLines, type Loaded } from "../load-deck.ts";
import { resultModelOf } from "../result-model.ts";
import type { SolveOptions } from "../run/options.ts";
import { type RunReport, warningsOf } from "../run/report.ts";
import { writeAsSolved } from "../run/result-file.ts";
import { seconds } from "../run/wording.ts";
import { type ThermalOutput, thermalOutputOf } from "./thermal-output.ts";
import { thermalProblemOf } from "./thermal-problem.ts";
import { type TorsionData, withTorsion } from "./torsion-data.ts";

/** A thermal deck, checked when it is made and solved by `run`. */
export class ThermalJob {
  readonly problem: ThermalProblem;
  /** The fibres without their temperatures. A solid and a shell have none. */
  readonly geometry: FibreSection | undefined;
  private readonly output: ThermalOutput;
  /** The steps that were written, kept only for a check of convergence. */
  readonly printed: ThermalStep[] = [];
  private readonly functions: Functions;
  private readonly stem: string;
  /** The files that follow from the .XML once it is whole. */
  private readonly derived: string[];
  private readonly peaks: Float64Array;
  private readonly range: RangeWatch;

  constructor(
    readonly loaded: Loaded<ThermalDeck>,
    private readonly folder: OutputFolder,
  ) {
    this.functions = new Functions(loaded.file, loaded.source);
    this.problem = thermalProblemOf(loaded, this.functions);
    this.output = thermalOutputOf(loaded, this.problem);
    this.geometry = this.output.fibres;
    this.stem = stemOf(loaded.file.name);
    this.range = new RangeWatch(this.problem);
    this.peaks = new Float64Array(loaded.deck.nodes.length).fill(loaded.deck.initialTemperature);
    const extensions = loaded.deck.make && this.geometry ? ["TEM"] : this.output.levels ? ["TSH"] : [];
    this.derived = extensions.map((extension) => `${this.stem}.${extension}`);
    for (const name of [`${this.stem}.XML`, ...this.derived]) folder.claim(name);
  }

  /** The section is the one that its .TEM file gives when read back; there is none if the run failed. */
  run(torsion: TorsionData | undefined, options: SolveOptions): { report: RunReport; section?: FibreSection } {
    const { deck, file, source } = this.loaded;
    const records: TemperatureRecord[] = [];
    let outcome: ThermalOutcome = { completed: false, endTime: 0, cuts: 0 };
    const computed = atDeckLines(this.loaded, () => solveThermal(this.problem));
    const steps = this.printedSteps(computed, options, (end) => {
      outcome = end;
    });
    const { geometry, output } = this;
    const printed = options.convergence ? this.printed : undefined;
    function* resultSteps(): Generator<ResultStep, boolean> {
      for (const { time, temperatures } of steps) {
        records.push({ time, temperatures: output.sample(temperatures) });
        printed?.push({ time, temperatures: temperatures.slice() });
        yield { time, temperatures: Array.from(temperatures) };
      }
      return outcome.completed;
    }
    const files = [writeAsSolved(this.folder, `${this.stem}.XML`, resultModelOf(deck), resultSteps(), this.derived)];
    const section: FibreSection | undefined = geometry && {
      ...(torsion ? withTorsion(geometry, torsion) : geometry),
      state: "HOT",
      records,
    };
    if (outcome.completed && deck.make && section) files.push(this.folder.write(`${this.stem}.TEM`, writeTem(section)));
    if (outcome.completed && output.levels)
      files.push(this.folder.write(`${this.stem}.TSH`, writeTsh(output.levels, records)));
    this.warn(outcome);
    const report: RunReport = {
      deck: file.path,
      analysis: "thermal",
      status: outcome.completed ? "completed" : "failed",
      endTime: outcome.endTime,
      peakTemperature: this.peaks.reduce((a, b) => Math.max(a, b)),
      notes: torsion && deck.make ? [`torsion block from ${torsion.origin}`] : [],
      files,
      warnings: warningsOf(source),
    };
    return { report, ...(outcome.completed && section && { section: asWritten(section) }) };
  }

  /** At the print times, between the computed steps if need be; every computed step where those are further apart. */
  private *printedSteps(
    steps: Generator<ThermalStep, ThermalOutcome>,
    { onProgress }: SolveOptions,
    onEnd: (outcome: ThermalOutcome) => void,
  ): Generator<ThermalStep> {
    const { deck, file } = this.loaded;
    const schedule = new PrintSchedule(deck.output.times);
    const endTime = deck.time[deck.time.length - 1].until;
    let before: ThermalStep = { time: 0, temperatures: this.peaks.slice() };
    let printed = 0;
    for (let next = steps.next(); ; next = steps.next()) {
      if (next.done) {
        onEnd(next.value);
        if (before.time - printed > 1e-4) yield before;
        return;
      }
      const step = next.value;
      const length = step.time - before.time;
      for (const [node, celsius] of step.temperatures.entries()) this.peaks[node] = Math.max(this.peaks[node], celsius);
      this.range.observe(step);
      while (printed < step.time && schedule.isDue(Math.max(printed, before.time), step.time)) {
        const due = schedule.after(Math.max(printed, before.time));
        printed = length > due.step * (1 + 1e-9) ? step.time : due.time;
        yield {
          time: printed,
          temperatures: blend(before.temperatures, step.temperatures, (printed - before.time) / length),
        };
      }
      before = step;
      onProgress?.({ deck: file.path, time: step.time, endTime });
    }
  }

  private warn({ completed, endTime, cuts }: ThermalOutcome): void {
    const { deck, source } = this.loaded;
    this.functions.warnOfGaps(endTime);
    const { tooColdAt, below, above } = this.range;
    if (tooColdAt !== undefined)
      source.warn(
        "TIME",
        `temperatures fall below absolute zero at ${seconds(tooColdAt)}, and mean nothing from then on. Check the sign of any flux, or give a shorter step`,
      );
    const remedy = deck.lumpedCapacity
      ? `Give a shorter step${deck.theta < 1 ? " or TETA 1" : ""}, or a finer mesh without blunt angles`
      : "Add DIAG_CAPA, or make the mesh finer at the exposed faces";
    for (const { node, time, celsius, bound } of [below, above].filter((each) => each !== undefined))
      source.warn(
        deck.nodes[node],
        `node ${node + 1} ${celsius < bound ? "falls" : "rises"} to ${Math.round(celsius)} C at ${seconds(time)}, which is impossible: nothing ${celsius < bound ? "colder" : "hotter"} than ${Math.round(bound)} C has acted on it. ${remedy}`,
      );
    if (!completed)
      source.warn(
        "TIME",
        `the iterations do not converge after ${endTime} s, however short the step; only the .XML file is written`,
      );
    else if (cuts > 0 && deck.comeback === undefined)
      source.warn("TIME", `a step did not converge and was split, ${cuts} time(s); without COMEBACK, SAFIR would stop`);
    for (const { nodes, material } of this.problem.mesh.elements) {
      const { validUpTo = Infinity, beyond } = this.problem.materials[material];
      if (nodes.every((node) => this.peaks[node] <= validUpTo)) continue;
      source.warn(
        deck.materials[material],
        `${deck.materials[material].name} passes ${validUpTo} C, where its properties end; the last values are held${beyond ? `. ${beyond}` : ""}`,
      );
    }
  }
}
