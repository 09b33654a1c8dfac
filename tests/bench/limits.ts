import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { overLimit } from "../support/over-limit.ts";
import { MAIN } from "../support/paths.ts";

// How long the built command takes to refuse each input that is past a limit, and in how much memory.

const PEAK = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
const ENDLESS = { what: "a step of 120 MB", name: "a.XML", text: `<SAFIR_RESULTS>${"<T>1</T>\r\n".repeat(14e6)}` };

const folder = mkdtempSync(join(tmpdir(), "fireframe-"));
for (const { what, name, text, size, solved } of [...overLimit(), ENDLESS]) {
  writeFileSync(join(folder, name), text);
  if (size) truncateSync(join(folder, name), size);
  const words = solved ? ["run", name] : ["convert", name, "out.json"];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--max-old-space-size=512", "--import", PEAK, MAIN, ...words],
    { cwd: folder, encoding: "utf8" },
  );
  const seconds = ((performance.now() - start) / 1000).toFixed(2);
  console.log(
    `${what.padEnd(32)} exit ${status}  ${seconds} s  ${Math.round(stdout / 1024)} MB  ${stderr.slice(0, 90).split("\n")[0]}`,
  );
}
rmSync(folder, { recursive: true });
