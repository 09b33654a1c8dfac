import { existsSync, readFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { check } from "../../cli/api/check.ts";
import { decksUnder, isolated, type Row, read } from "./support.ts";

/** What scanning did to each printed deck. */
const DAMAGE = {
  "IPEcp4C.IN": [/NODELINE takes two/, /YC_ZC takes two/],
  "IPEcp4C-t.IN": [/"FO"/, /"NODOSOLID"/],
  "portal2d.IN": [/"FO"/, /"NODOFBEM"/, /zero length/, /node 89 is displaced/, /node 218 is displaced/],
  "portal3d.IN": [/BLOCK needs 7/, /zero length/, /middle node/, /is displaced/, /IPecp3C/],
};

const row = (name, quantity, difference): Row => ({ name, quantity, difference, limit: 0, unit: "" });

function valuesOf(path) {
  const {
    titles: _,
    materials,
    ...rest
  } = read(path) as { titles: string[]; materials: { name: string; rows: unknown }[] };
  return { ...rest, materials: materials.map(({ name, rows }) => ({ name, rows })) };
}

export async function checkedDecks(folder): Promise<Row[]> {
  const rows: Row[] = [];
  for (const path of decksUnder(folder)) {
    const name = relative(folder, path);
    const { problems } = await check(path);
    if (!name.includes("as-printed")) {
      // A template is no deck until its holes are filled.
      const holes = /\{\w+\}/.test(readFileSync(path, "latin1"));
      const errors = problems.filter(
        ({ severity, cause }) => severity === "error" && !(holes && /template hole/.test(cause)),
      );
      rows.push(row(name, "errors from check", errors.length));
      continue;
    }
    const missed = (DAMAGE[basename(path)] ?? []).filter((kind) => !problems.some(({ cause }) => kind.test(cause)));
    rows.push(row(name, "kinds of damage not named", missed.length));
    const repaired = join(path, "../..", basename(path));
    if (!existsSync(repaired)) continue;
    const { fixed } = await check(path, { fix: true, out: isolated([]) });
    rows.push(
      row(
        name,
        "fixed copy differs from the repaired deck",
        Number(!isDeepStrictEqual(valuesOf(fixed[0].copy), valuesOf(repaired))),
      ),
    );
  }
  return rows;
}
