import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import fc from "fast-check";
import { extract, InputError } from "../../index.ts";
import { ALL, barOf, decksOf, grid, nodeLoads, steel } from "./models.ts";
import { MAIN } from "./paths.ts";

const { thermal } = decksOf(grid(0.05, 0.05, 6, 6), { nodeLine: [0.025, 0.025], duration: 1800, printStep: 10 });
const { deck, frame } = barOf(2, steel(235e6), 1, 4, { steps: 60, until: 1800 });
frame.block(1, ALL[2]);
nodeLoads(deck, "FLOAD", { 2: [0, -2000, 0] });
/** A cantilever that collapses, with its section. */
export const MODEL = { "f.IN": deck, "s.IN": thermal };

async function warnsOfBreak(path) {
  try {
    const { warnings } = await extract(path, { field: /s\.[^/\\]*$/.test(path) ? "T" : "uy" });
    return warnings.some((warning) => warning.includes("did not finish"));
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}

/**
 * Runs the model in `folder`, and kills it `count` times while it writes. A file is at fault if it differs from the
 * finished run's, and has a result's name or reads without a warning.
 */
export async function killedAtRandom(folder, count, seed) {
  const out = join(folder, "results");
  async function start() {
    rmSync(out, { recursive: true, force: true });
    const child = spawn(process.execPath, [MAIN, "run", "f.IN"], { cwd: folder, stdio: "ignore" });
    const closed = once(child, "close");
    while (!existsSync(out) && child.exitCode === null) await pause(1);
    return { child, closed, began: Date.now() };
  }
  const contents = () => new Map(readdirSync(out).map((name) => [name, readFileSync(join(out, name))]));
  const first = await start();
  await first.closed;
  const duration = Date.now() - first.began;
  const finished = contents();
  if (!finished.has("f.report.json")) throw new Error("the model does not run");

  const tally = { whole: 0, incomplete: 0, faults: [] };
  const moments = fc.sample(fc.noBias(fc.tuple(fc.nat(1000), fc.nat(2))), { seed, numRuns: count });
  for (const [share, signal] of moments) {
    const { child, closed } = await start();
    await pause((duration * share) / 1000);
    child.kill(["SIGKILL", "SIGTERM", "SIGINT"][signal]);
    await closed;
    for (const [name, bytes] of contents()) {
      if (name === ".fireframe") continue;
      const own = name.replace(/\.incomplete-\d+|\.\d+\.partial$/, "");
      if (bytes.equals(finished.get(own))) tally.whole++;
      else if (name.endsWith(".partial") || (name !== own && (await warnsOfBreak(join(out, name))))) tally.incomplete++;
      else tally.faults.push(`${name} after ${share / 10} % of the run`);
    }
  }
  return tally;
}
