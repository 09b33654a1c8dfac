import { withEveryError } from "../check/check-file.ts";
import type { InputFile, OutputFolder } from "../files.ts";
import { holdsTables, planLinear } from "../sap2000/linear-job.ts";
import { withConvergence } from "./convergence.ts";
import { checkKinds, checkOptions, type SolveOptions } from "./options.ts";
import { Plan } from "./plan.ts";
import type { RunReport } from "./report.ts";
import { NOWHERE } from "./result-file.ts";

/** The plan's tasks, each followed by its repeat with half the steps. */
function withRepeats(plan: Plan, decks: readonly InputFile[], options: SolveOptions): Plan["tasks"] {
  const repeats = new Plan(() => NOWHERE, options, true);
  repeats.add(decks);
  return plan.tasks.map((task, index) => () => {
    const [report, repeat] = [task(), repeats.tasks[index]()];
    if (!report) return undefined;
    const [steps, halved] = [plan.printedBy(report), repeats.printedBy(report)];
    return withConvergence(report, repeat, steps && halved && [steps, halved]);
  });
}

/** Solves SAP2000 models, then decks and whatever they need first. `folderOf` says where each deck's results go. */
export function runDecks(
  files: readonly InputFile[],
  folderOf: (deck: InputFile) => OutputFolder,
  options: SolveOptions,
): RunReport[] {
  const plan = new Plan(folderOf, options);
  const models = new Map(files.filter(holdsTables).map((file) => [file.path, file]));
  const decks = files.filter(({ path }) => !models.has(path));
  withEveryError(decks, () => plan.add(decks));
  checkKinds(options, decks.length, models.size);
  checkOptions(options, [...plan.sectionNames]);
  const linear = [...models.values()].map((file) => planLinear(file, folderOf(file), options));
  const tasks = options.convergence ? withRepeats(plan, decks, options) : plan.tasks;
  return [...linear, ...tasks].flatMap((task) => {
    const report = task();
    if (report) options.onRun?.(report);
    return report ?? [];
  });
}
