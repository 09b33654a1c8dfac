import { type Fields, foldKey } from "../../../parsers/gmsafir/fields.ts";
import type { DeckOutput, TimeRange } from "../../../parsers/safir/deck/schema.ts";
import { quote } from "../../../parsers/text/numbers.ts";

/** In the order in which GmSAFIR writes them. */
const PRINT_FLAGS =
  "PRINTDEPL PRINTTMPRT PRINTVELAC PRINTFHE PRINTREACT PRINTMN PRNEIBEAM PRINTSHELL PRNNXSHELL PRNMXSHELL PRNEASHELL PRNEISHELL".split(
    " ",
  );

/** Keys that GmSAFIR writes whether or not the analysis uses them. */
const SPARE =
  /^(title|name of|outputs|max displ|ng |teta$|tinitial|time|use matrix|global center|center of|convergence|tem-tsh|type of calc|expected name|ielemtype|consider max|solver|ncores|print(depl|fhe) tstart)/i;

/** Notes the line of a key under the deck's keyword, where the checks of a deck look for it. */
export function marked(general: Fields, keyword: string, key = keyword): string {
  general.source.mark(keyword, general.lineOf(key));
  return key;
}

function rangeOf(general: Fields, key: string, length: number): TimeRange {
  const [step, until, maxStep] = general.numbers(key, length);
  return general.source.mark({ step, until, ...(length > 2 && { maxStep }) }, general.lineOf(key));
}

export function stepsOf(general: Fields): { comeback?: number; time: TimeRange[] } {
  if (general.choice(marked(general, "TIME", "Convergence"), ["COMEBACK", "NOCOMEBACK"]) === "COMEBACK")
    return {
      comeback: general.number(marked(general, "COMEBACK", "TIMESTEPMIN")),
      time: [rangeOf(general, "TIMESTEP,UPTIME,TIMESTEPMAX", 3)],
    };
  const first = rangeOf(general, general.either("TIMESTEP,UPTIME(1)", "TIMESTEP,UPTIME"), 2);
  const key = "TIMESTEP,UPTIME(2)";
  const second = general.find(key)?.value ? rangeOf(general, key, 2) : undefined;
  // The window always has two lines, so one range is asked for by giving its end twice.
  if (second?.until === first.until) general.source.warn(second, `${key} adds no time, and is left out`);
  return { time: second && second.until !== first.until ? [first, second] : [first] };
}

export function outputOf(general: Fields, structural: boolean): DeckOutput {
  const keyOf = (start: string): string | undefined =>
    general.all.find(({ key }) => foldKey(key).startsWith(foldKey(start)))?.key;
  const flags = (structural ? PRINT_FLAGS : []).flatMap((name) => {
    const key = keyOf(`${name} Print`) ?? name;
    if (!general.flag(key, name === "PRINTREACT" || name === "PRINTMN")) return [];
    const timed = name === "PRINTDEPL" || name === "PRINTFHE";
    const start = timed && { nextLine: general.number(keyOf(`${name} Tstart`) ?? `${name} Tstart`, 0) };
    return general.source.mark({ name, values: [], ...start }, general.lineOf(key));
  });
  return { times: [rangeOf(general, marked(general, "IMPRESSION", "TIMEPRINT,UPTIMEPRINT"), 2)], flags };
}

export function titlesOf(general: Fields, name: string): string[] {
  return [`Converted by fireframe from ${name}`, general.text("Title1", ""), general.text("Title2", "")].filter(
    Boolean,
  );
}

/** Once the deck is built: a misspelt key would leave its default in force. */
export function warnOfUnknownKeys(general: Fields): void {
  for (const { key, line } of general.unasked)
    if (!SPARE.test(foldKey(key))) general.source.warn(line, `the key ${quote(key)} is not known here, and is ignored`);
}
