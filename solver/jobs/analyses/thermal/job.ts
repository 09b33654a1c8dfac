import type { ThermalDeck } from "../../../../parsers/safir/deck/schema.ts";
import type { FibreSection, TemperatureRecord } from "../../../../parsers/safir/fibres/schema.ts";
import { asWritten, writeTem } from "../../../../parsers/safir/fibres/write.ts";
import { writeTsh } from "../../../../parsers/safir/shell-temperatures.ts";
import { warningsOf } from "../../../../parsers/text/diagnostics.ts";
import { blend } from "../../../linalg/interpolate.ts";
import type { ThermalProblem } from "../../../thermal/problem.ts";
import { RangeWatch } from "../../../thermal/range.ts";
import { solveThermal, type ThermalOutcome, type ThermalStep } from "../../../thermal/solve.ts";
import { PrintSchedule } from "../../../time/print-schedule.ts";
import { type Loaded, type OutputFolder, resultModelOf, stemOf } from "../../documents/index.ts";
import { atDeckLines } from "../common/deck.ts";
import { Functions } from "../common/functions.ts";
import type { SolveOptions } from "../common/options.ts";
import type { RunReport } from "../common/report.ts";
import { seconds } from "../common/wording.ts";
import { eachStep, filling, type Work } from "../common/work.ts";
import { type TorsionData, withTorsion } from "../sections/torsion-data.ts";
import { type ThermalOutput, thermalOutputOf } from "./output.ts";
import { thermalProblemOf } from "./problem.ts";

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
  *run(torsion: TorsionData | undefined, options: SolveOptions): Work<{ report: RunReport; section?: FibreSection }> {
    const { deck, file, source } = this.loaded;
    const { geometry, output } = this;
    const records: TemperatureRecord[] = [];
    const steps = atDeckLines(this.loaded, () => solveThermal(this.problem));
    const result = this.folder.grow(`${this.stem}.XML`, resultModelOf(deck), this.derived);
    const print = ({ time, temperatures }: ThermalStep): void => {
      records.push({ time, temperatures: output.sample(temperatures) });
      if (options.convergence) this.printed.push({ time, temperatures: temperatures.slice() });
      result.add({ time, temperatures: Array.from(temperatures) });
    };
    const outcome = yield* filling(result, this.follow(steps, print, options));
    const files = [result.finish(outcome.completed)];
    const section: FibreSection | undefined = geometry && {
      ...(torsion ? withTorsion(geometry, torsion) : geometry),
      state: "HOT",
      records,
    };
    if (outcome.completed && deck.make && section)
      files.push(this.folder.write(`${this.stem}.TEM`, () => writeTem(section)));
    const { levels } = output;
    if (outcome.completed && levels) files.push(this.folder.write(`${this.stem}.TSH`, () => writeTsh(levels, records)));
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

  /** Prints at the print times, between the computed steps if need be; every computed step where those are further apart. */
  private *follow(
    steps: Generator<ThermalStep, ThermalOutcome>,
    print: (step: ThermalStep) => void,
    { onProgress }: SolveOptions,
  ): Work<ThermalOutcome> {
    const { deck, file } = this.loaded;
    const schedule = new PrintSchedule(deck.output.times);
    const endTime = deck.time[deck.time.length - 1].until;
    let before: ThermalStep = { time: 0, temperatures: this.peaks.slice() };
    let printed = 0;
    const outcome = yield* eachStep(steps, (step) => {
      const length = step.time - before.time;
      for (const [node, celsius] of step.temperatures.entries()) this.peaks[node] = Math.max(this.peaks[node], celsius);
      this.range.observe(step);
      while (printed < step.time && schedule.isDue(Math.max(printed, before.time), step.time)) {
        const due = schedule.after(Math.max(printed, before.time));
        printed = length > due.step * (1 + 1e-9) ? step.time : due.time;
        print({
          time: printed,
          temperatures: blend(before.temperatures, step.temperatures, (printed - before.time) / length),
        });
      }
      before = step;
      onProgress?.({ deck: file.path, time: step.time, endTime });
    });
    if (before.time - printed > 1e-4) print(before);
    return outcome;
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
