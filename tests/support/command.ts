import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { writeDeck } from "../../parsers/safir/deck/write.ts";
import { MAIN, ROOT } from "./paths.ts";

export { MAIN, ROOT };

/** A folder on disk for one test, with the built command to run in it. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "fire frame é-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, value] of Object.entries(files))
    writeFileSync(join(folder, name), value.analysis ? writeDeck(value) : value);
  return {
    folder,
    path: (name) => join(folder, name),
    fireframe: (...words) =>
      spawnSync(process.execPath, [MAIN, ...words], { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28 }),
  };
}
