import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { overLimit } from "../support/over-limit.ts";
import { OVERSIZED } from "../support/oversized.ts";
import { MAIN, ROOT } from "../support/paths.ts";
import { TOO_LARGE } from "../support/too-large.ts";

// How long the built command takes to refuse each input that is past a limit, and in how much memory.

const PEAK = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
const WORDS = {
  json: (name) => ["convert", name, "out.json"],
  IN: (name) => ["convert", name, "out.IN"],
  divide: (name) => ["convert", name, "out.IN", "--divisions", "1000"],
  run: (name) => ["run", name],
  values: (name) => ["sweep", join(ROOT, "fixtures/study/column.IN"), name, "--out", "study"],
};
const CASES = [
  ...overLimit().map(({ what, name, text, size, solved, message }) => [
    what,
    () => ({ [name]: text }),
    solved ? "run" : "json",
    message,
    size,
  ]),
  ["a step of 140 MB", () => ({ "a.XML": `<SAFIR_RESULTS>${"<T>1</T>\r\n".repeat(14e6)}` }), "json", "is larger than"],
  ...OVERSIZED,
  ...TOO_LARGE,
].filter(([what]) => new RegExp(process.argv[2] ?? "").test(what));

for (const [what, make, job, message, size] of CASES) {
  const cwd = mkdtempSync(join(tmpdir(), "fireframe-"));
  const files = Object.entries(make());
  for (const [name, content] of files) writeFileSync(join(cwd, name), content);
  const [[first]] = files;
  if (size) truncateSync(join(cwd, first), size);
  const words = ["--max-old-space-size=512", "--import", PEAK, MAIN, ...WORDS[job](first)];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { cwd, encoding: "utf8" });
  const seconds = ((performance.now() - start) / 1000).toFixed(2);
  const refused = status === 2 && (message.test?.(stderr) ?? stderr.includes(message));
  console.log(
    `${what.padEnd(44)}${refused ? "refused" : "NOT REFUSED"}  ${seconds} s  ${Math.round(stdout / 1024)} MB`,
  );
  rmSync(cwd, { recursive: true });
}
