import type { TimeTable } from "../../../../parsers/safir/time-function.ts";
import { interpolate } from "../../../linalg/interpolate.ts";
import { Remarks } from "../common/remarks.ts";
import { type Curve, type FieldDifference, rootMeanSquare, tidy } from "./field.ts";
import { NothingInCommon, type ResultComparison } from "./results.ts";
import { commonTimes } from "./times.ts";

/** The one field of a time function. Its file does not give a unit. */
export const FUNCTION_FIELD = "value";

const curveOf = ({ points }: TimeTable): Curve => ({
  times: points.map(([time]) => time),
  values: points.map(([, value]) => value),
});

/** Just before and just after a time: the two differ at a jump. */
function around({ times, values }: Curve, time: number): [number, number] {
  const before = interpolate(times, values, time);
  return [before, values[times.lastIndexOf(time)] ?? before];
}

/** At the corners of both functions: between them the difference is straight, so the largest is exact. */
export function compareFunctions(own: TimeTable, other: TimeTable): Omit<ResultComparison, "difference"> {
  const [ours, reference] = [curveOf(own), curveOf(other)];
  const remarks = new Remarks();
  const corners = [...new Set([...ours.times, ...reference.times])].sort((a, b) => a - b);
  const times = commonTimes(ours.times, reference.times, remarks, corners);
  if (times.length === 0) throw new NothingInCommon([...remarks.gaps].map((message) => ({ message })));
  const samples = times.map((time): FieldDifference["largest"] => {
    const [a, b] = [around(ours, time), around(reference, time)];
    const side = Math.abs(a[1] - b[1]) > Math.abs(a[0] - b[0]) ? 1 : 0;
    return { difference: tidy(a[side] - b[side]), time, ours: tidy(a[side]), reference: tidy(b[side]) };
  });
  const sizes = samples.map(({ difference }) => Math.abs(difference));
  const largest = samples[sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b)))];
  const rms = rootMeanSquare(
    sizes.reduce((sum, size) => sum + size * size, 0),
    sizes.length,
    largest.difference,
  );
  return {
    fields: [{ field: FUNCTION_FIELD, unit: "", rms, largest }],
    warnings: [...remarks.warnings],
    gaps: [...remarks.gaps],
    plots: { [FUNCTION_FIELD]: { ours, reference, envelope: { times, values: sizes } } },
  };
}
