import { expect, test } from "vitest";
import { attempt } from "./harness.ts";
import { damaged } from "./mutations.ts";
import { TARGETS } from "./targets.ts";

test.each(Object.keys(TARGETS))("a damaged %s gives a document or a message", (name) => {
  const target = TARGETS[name];
  const samples = target.samples();
  expect(samples.map((sample) => attempt(target, sample, sample.text))).toEqual(samples.map(() => "read"));
  const outcomes = [...damaged(samples, 9, 150)].map(({ sample, text }) => attempt(target, sample, text));
  expect(new Set(outcomes)).toEqual(new Set(["read", "refused"]));
});

test("the harness sees a crash, and a value that is none", () => {
  const sample = { name: "x", text: "" };
  for (const use of [() => [].at(0).length, () => ({ rows: [0 / 0] }), () => `at ${1 / 0} s`])
    expect(attempt({ use }, sample, "")).toHaveProperty("fault");
});
