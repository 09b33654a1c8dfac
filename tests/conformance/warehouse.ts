import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openInput } from "../../cli/disk/input.ts";
import { run } from "../../dist/index.js"; // built, it solves these long runs faster
import { measureFigures } from "../../solver/jobs/compare/measure/figures.ts";
import { loadDataset } from "../../solver/jobs/documents/fields/dataset.ts";
import { isolated, read } from "./support.ts";

export const EXPECTED = JSON.parse(
  readFileSync(new URL("../../fixtures/warehouse/expected.json", import.meta.url), "utf8"),
);

/** Runs one warehouse deck from the decks alone, and sets it beside its figures. */
export async function againstFigures(decks, stem, figures) {
  const path = join(isolated(decks), `${stem}.IN`);
  const report = (await run(path, read(path).dimension === 3 ? { gjFactor: EXPECTED.gjFactor } : {})).runs.at(-1);
  const result = report.files.find((file) => file.endsWith(".XML"));
  return { rows: figureRows(stem, figures, path, result, report.GJ), report };
}

/** `deck` and `result` are paths. */
export function figureRows(stem, figures, deck, result, GJ) {
  return measureFigures(figures, read(deck), loadDataset(openInput(result)), GJ).map(
    ({ quantity, unit, value = Infinity, expected, limit, source }) => ({
      name: stem,
      quantity,
      unit,
      difference: Math.abs(value - expected),
      limit,
      note: `${Number(value.toPrecision(6))}; ${source} ${expected}`,
    }),
  );
}
