// Converts 100 MB of frame forces with the built command. The target is 15 s and 1.5 GB for each conversion.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeWhole } from "../../cli/disk/output.ts";

const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const PEAK = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";
const FORCES = ["P", "V2", "V3", "T", "M2", "M3"];

function* forces(bytes) {
  yield 'TABLE:  "ELEMENT FORCES - FRAMES"\r\n';
  for (let row = 0, size = 0; size < bytes; row++) {
    const [frame, station] = [Math.floor(row / 50) + 1, (row % 5) * 0.75];
    const values = FORCES.map((field, at) => `${field}=${(500 * Math.sin(6 * row + at)).toPrecision(15)}`);
    const line = `   Frame=${frame}   Station=${station}   OutputCase="ULS ${Math.floor(row / 5) % 10}"   CaseType=Combination   ${values.join("   ")}   FrameElem=${frame}-1   ElemStation=${station}\r\n`;
    size += line.length;
    yield line;
  }
  yield "END TABLE DATA\r\n";
}

/** Printed text that has lost its columns, with decimal commas. */
function* pasted(bytes) {
  yield `Table: Element Forces - Frames\nFrame Station OutputCase CaseType StepType ${FORCES.join(" ")}\n`;
  for (let row = 0, size = 0; size < bytes; row++) {
    const values = FORCES.map((_, at) => (500 * Math.sin(6 * row + at)).toFixed(4));
    const line = `${row >> 3} ${(row % 8).toFixed(5)} ULS wind Combination Max ${values.join(" ")}\n`;
    size += line.length;
    yield line.replaceAll(".", ",");
  }
}

const folder = mkdtempSync(join(tmpdir(), "fireframe-"));
try {
  writeWhole(join(folder, "a.s2k"), forces(100e6));
  writeWhole(join(folder, "pasted.txt"), pasted(100e6));
  const outputs = ["b.csv", "b.s2k", "b.json", "b.txt", "b.xlsx"];
  const jobs = [
    ["pasted.txt", "c.csv"],
    ...outputs.map((name) => ["a.s2k", name]),
    ...outputs.filter((name) => name !== "b.s2k").map((name) => [name, "c.s2k"]),
  ];
  for (const [from, to] of jobs) {
    const start = performance.now();
    const run = spawnSync(process.execPath, ["--import", PEAK, MAIN, "convert", from, to], {
      cwd: folder,
      encoding: "utf8",
    });
    if (run.status !== 0) throw new Error(run.stderr);
    const seconds = ((performance.now() - start) / 1e3).toFixed(1);
    const peak = ((Number(run.stdout.trim().split("\n").at(-1)) * 1024) / 1e9).toFixed(2);
    console.log(
      `${from} (${Math.round(statSync(join(folder, from)).size / 1e6)} MB) to ${to}: ${seconds} s, ${peak} GB`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
