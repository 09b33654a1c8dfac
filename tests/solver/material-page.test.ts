import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { UNIAXIAL_MATERIALS } from "../../solver/materials/tables.ts";
import { THERMAL_MATERIALS } from "../../solver/materials/thermal-table.ts";

const page = readFileSync(new URL("../../docs/reference/materials.md", import.meta.url), "utf8");
const rows = page
  .slice(page.indexOf("| Names"))
  .split(/\r?\n\r?\n/)[0]
  .split("\n")
  .slice(2)
  .flatMap((line) => {
    const [, names, ...cells] = line.split("|");
    return [...names.matchAll(/`(.+?)`/g)].map(([, name]) => ({
      name,
      words: cells.map((cell) => cell.split(":")[0].trim()),
    }));
  });

const KINDS = {
  checked: "solved",
  standard: "solved",
  "as given": "solved",
  substitute: "substitute",
  refused: "refused",
  none: "refused",
};

function kindOf(definitions) {
  if (!definitions || definitions[0].refusal) return "refused";
  const { caveat = "" } = definitions[0];
  const said = typeof caveat === "function" ? caveat([2e11, 0.3, 3e8, 1200, 0, 10, 3]) : caveat;
  return said?.includes("substitute") ? "substitute" : "solved";
}

test.each([
  ["thermal", 0, THERMAL_MATERIALS],
  ["mechanical", 1, UNIAXIAL_MATERIALS],
])("the page of materials agrees with the %s table", (_, column, table) => {
  const names = new Set([...rows.map(({ name }) => name), ...Object.keys(table)]);
  expect(rows.map(({ name, words }) => [name, KINDS[words[column]]])).toEqual(
    [...names].map((name) => [name, kindOf(table[name])]),
  );
});
