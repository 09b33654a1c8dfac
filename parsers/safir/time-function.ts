import type { Source } from "../text/diagnostics.ts";
import { numberRows } from "../text/number-rows.ts";
import { parseNumber, quote, whyNotNumber } from "../text/numbers.ts";

/** A user's function of time: [seconds, value] pairs. Two pairs at one time make a jump. */
export interface TimeTable {
  points: [number, number][];
}

/** A number first, after any comments; or a line of two numbers under some heading. */
export const FUNCTION_START =
  /^(?:[ \t]*(?:!.*)?\n){0,999}[ \t"]*[-+.\d]|\n[ \t"]*\d[\d.]*["\t ,;]+-?\d[\d.,]*["\t ]*\n/;

export function readTimeTable(text: string, source: Source): TimeTable {
  const points: [number, number][] = [];
  for (const { line, values } of numberRows(text, source)) {
    // A heading may give other units, so it is not passed over.
    if (points.length === 0 && /^[\p{L}#`]/u.test(values[0]))
      source.fail(
        line,
        `${quote(values.join(" "))} is a heading, but a time function holds only pairs of seconds and a value. Remove the line, or start it with !`,
      );
    const [time, value] = values.map(
      (field, column) =>
        parseNumber(field) ?? source.fail(line, `the ${column === 0 ? "time" : "value"} ${whyNotNumber(field)}`),
    );
    if (values.length !== 2) {
      const spaced = values.length > 2 && values.slice(1).some((field) => /^\d{3}(\.|$)/.test(field));
      const hint = spaced ? ". Write nothing between thousands" : "";
      source.fail(line, `expected a time and a value, but found ${values.length} value(s)${hint}`);
    }
    const before = points.at(-1)?.[0] ?? -Infinity;
    if (time < before) source.fail(line, `time ${time} comes after time ${before}: times must not decrease`);
    points.push([time, value]);
  }
  if (points.length === 0) source.fail(1, "the file is empty; a time function has one `time value` pair a line");
  return { points };
}

export function writeTimeTable({ points }: TimeTable): string {
  return points.map((point) => `${point.join(" ")}\n`).join("");
}
