import { refuse } from "../../../parsers/text/diagnostics.ts";
import { parseDuration } from "../model/index.ts";
import type { Outcome } from "./trial.ts";

export interface Search {
  name: string;
  /** The values that may be tried are `from`, `from + step`, and so on up to `to`. */
  from: number;
  to: number;
  step: number;
  /** s */
  target: number;
}

/** Values are written with twelve digits, which could not tell many more apart. */
const MOST_STEPS = 1e10;

/** From "t=2:30:0.5" and "R30" or a duration. */
export function parseSearch(text: string, target: string): Search {
  const [, name, range = ""] = /^([A-Za-z_]\w*)=(.*)$/.exec(text) ?? [];
  const numbers = range.split(":").map((part) => (part.trim() === "" ? Number.NaN : Number(part)));
  const [from, to, step = (to - from) / 64] = numbers;
  if (numbers.length > 3 || !(from < to && step > 0 && Number.isFinite(to - from + step)))
    refuse(`a search is written NAME=FROM:TO or NAME=FROM:TO:STEP, rising, not "${text}"`);
  if ((to - from) / step > MOST_STEPS) refuse(`a search has at most ${MOST_STEPS} steps. Give "${text}" a longer step`);
  return { name, from, to, step, target: parseDuration(target.replace(/^R\s*(\d+)$/i, "$1min")) };
}

/**
 * The value that just reaches the target, by bisection. The resistance may rise or fall with the value, but is taken
 * to cross the target once.
 */
export async function searchFor(
  { name, from, to, step, target }: Search,
  attempt: (value: string) => Promise<Outcome>,
): Promise<Outcome & { found?: string }> {
  const tried = new Map<number, Outcome>();
  const valueAt = (index: number): string => String(Number(Math.min(to, from + index * step).toPrecision(12)));
  const timeAt = (index: number): number => tried.get(index)?.fireResistance?.time ?? 0;
  const reaches = (index: number): boolean => timeAt(index) >= target;
  const account = (): string =>
    `tried ${[...tried.keys()]
      .sort((a, b) => a - b)
      .map((index) => `${name}=${valueAt(index)}: ${timeAt(index).toFixed(1)} s`)
      .join(", ")}`;
  /** Gives the outcome that ends the search, if this one does. */
  const obstacleAt = async (index: number): Promise<Outcome | undefined> => {
    const outcome = await attempt(valueAt(index));
    tried.set(index, outcome);
    const stop = (cause: string): Outcome => ({
      status: "error",
      message: `with ${name}=${valueAt(index)}: ${cause}`,
      warnings: outcome.warnings,
    });
    if (!outcome.fireResistance || outcome.status === "failed")
      return stop(outcome.message ?? "the run gives no fire resistance");
    if (outcome.fireResistance.criterion === "none" && !reaches(index))
      return stop(`the run ends at ${timeAt(index)} s with no failure, before the target of ${target} s`);
    return undefined;
  };

  let [low, high] = [0, Math.max(1, Math.ceil((to - from) / step - 1e-9))];
  const obstacle = (await Promise.all([obstacleAt(low), obstacleAt(high)])).find(Boolean);
  if (obstacle) return obstacle;
  if (reaches(low) === reaches(high)) {
    const message = `${reaches(low) ? "both ends of the range reach" : "neither end of the range reaches"} ${target} s; ${account()}`;
    return { status: "error", message, warnings: [] };
  }
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    const stopped = await obstacleAt(middle);
    if (stopped) return stopped;
    if (reaches(middle) === reaches(low)) low = middle;
    else high = middle;
  }
  const best = reaches(low) ? low : high;
  return { ...(tried.get(best) as Outcome), found: valueAt(best), message: account() };
}
