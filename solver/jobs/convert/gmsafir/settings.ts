import type { Fields } from "../../../../parsers/gmsafir/fields.ts";
import { CONVERGENCES, PRINT_FLAGS } from "../../../../parsers/gmsafir/menus.ts";
import type { DeckOutput, TimeRange } from "../../../../parsers/safir/deck/schema.ts";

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
  if (general.choice(marked(general, "TIME", "Convergence"), CONVERGENCES) === "COMEBACK")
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
  const flags = (structural ? Object.keys(PRINT_FLAGS) : []).flatMap((name) => {
    if (!general.flag(name, name === "PRINTREACT" || name === "PRINTMN")) return [];
    const timed = name === "PRINTDEPL" || name === "PRINTFHE";
    const start = timed && { nextLine: general.number(`${name} Tstart`, 0) };
    return general.source.mark({ name, values: [], ...start }, general.lineOf(name));
  });
  return { times: [rangeOf(general, marked(general, "IMPRESSION", "TIMEPRINT,UPTIMEPRINT"), 2)], flags };
}

export function titlesOf(general: Fields, name: string): string[] {
  return [`Converted by fireframe from ${name}`, general.text("Title1", ""), general.text("Title2", "")].filter(
    Boolean,
  );
}
