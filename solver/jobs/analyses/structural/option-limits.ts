import type { Source } from "../../../../parsers/text/diagnostics.ts";
import { modelSize } from "../../../frame/definition/geometry.ts";
import type { FrameProblem } from "../../../frame/definition/problem.ts";
import type { SolveOptions } from "../common/options.ts";

/** Beside a much larger GJ the bending stiffness is lost in rounding, which would pass for a loss of stability. */
const MOST_GJ_FACTOR = 1e9;
/** Of the model's size. Codes ask for a few thousandths. */
const LARGE_IMPERFECTION = 1 / 20;

/** Sets the options of a run against the frame that they are for. */
export function reviewOptions(frame: Omit<FrameProblem, "sections">, options: SolveOptions, source: Source): void {
  const { gjFactor = 1, imperfection = 0 } = options;
  const size = modelSize(frame);
  const model = `the structure, which is ${Number(size.toPrecision(3))} m across`;
  const factors = typeof gjFactor === "number" ? [gjFactor] : Object.values(gjFactor);
  if (factors.some((factor) => factor > MOST_GJ_FACTOR))
    source.error(undefined, `a GJ factor can be at most ${MOST_GJ_FACTOR}`);

  if (Math.abs(imperfection) > size)
    source.error(undefined, `the imperfection is larger than ${model}. Give it in metres`);
  else if (Math.abs(imperfection) > LARGE_IMPERFECTION * size)
    source.warn(undefined, `an imperfection of ${imperfection} m is very large for ${model}`);

  const limit = frame.deflectionLimit;
  const [value, isLoose] =
    "metres" in limit ? [limit.metres, limit.metres > size] : [limit.spanOver, limit.spanOver < 1];
  if (!Number.isFinite(value)) source.error(undefined, "the deflection limit has too large a number in it");
  else if (isLoose)
    source.warn(
      undefined,
      "the deflection limit is more than the span, so it will hardly be reached. It is in metres, or a share such as L/20",
    );
}
