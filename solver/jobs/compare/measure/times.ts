import { type Remarks, seconds } from "../common/remarks.ts";

/** Two collapses never end at the same instant. Ends this close, as a share of the later, are said but are no gap. */
const END_SHARE = 0.01;
const SAME_TIME = 1e-6;

/** Those of `candidates` that lie in both spans of time. Spans that differ are remarked on. */
export function commonTimes(
  ours: readonly number[],
  reference: readonly number[],
  remarks: Remarks,
  candidates: readonly number[] = reference,
): number[] {
  const ends = [ours, reference].map((times) => times[times.length - 1]);
  const [from, to] = [Math.max(ours[0], reference[0]), Math.min(...ends)];
  const times = candidates.filter((time) => time >= from - SAME_TIME && time <= to + SAME_TIME);
  const [early, late] = [from - Math.min(ours[0], reference[0]), Math.max(...ends) - to];
  if (early <= SAME_TIME && late <= SAME_TIME) return times;
  const spans = `ours runs from ${seconds(ours[0])} to ${seconds(ends[0])}, the reference from ${seconds(reference[0])} to ${seconds(ends[1])}`;
  if (times.length === 0) {
    remarks.gap(`there is no common time: ${spans}`);
    return times;
  }
  // A result begins with its first print step, so a longer print step alone makes it begin later.
  const later = ours[0] > reference[0] ? ours : reference;
  const printStep = (later[1] ?? 2 * later[0]) - later[0];
  const message = `the time spans differ: ${spans}. Only ${seconds(times[0])} to ${seconds(times[times.length - 1])} is compared`;
  if (late > END_SHARE * Math.max(...ends) || early > printStep + END_SHARE * to) remarks.gap(message);
  else remarks.warn(message);
  return times;
}
