import { mkdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { createContext, runInContext } from "node:vm";
import { attempt } from "./harness.ts";
import { damaged } from "./mutations.ts";
import { TARGETS } from "./targets.ts";

// The long run: npm run fuzz -- [--count N] [--seed N] [target...]. Inputs that raise a fault are saved.

const BATCH = 1000;
const HANG_MS = 5000;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { count: { type: "string", default: "100000" }, seed: { type: "string", default: "1" } },
});
const folder = join(tmpdir(), "fireframe-fuzz");
mkdirSync(folder, { recursive: true });

const context = createContext({});

function timed(work) {
  try {
    return runInContext("work()", Object.assign(context, { work }), { timeout: HANG_MS });
  } catch (error) {
    if (error.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    return { fault: `takes more than ${HANG_MS} ms` };
  }
}

for (const name of positionals.length > 0 ? positionals : Object.keys(TARGETS)) {
  const target = TARGETS[name];
  if (!target) throw new Error(`the targets are ${Object.keys(TARGETS).join(", ")}`);
  const samples = target.samples();
  const tally = { read: 0, refused: 0, faults: 0 };
  const kinds = new Map();
  const start = Date.now();
  for (let done = 0; done < Number(values.count); done += BATCH) {
    const count = Math.min(BATCH, Number(values.count) - done);
    for (const { sample, text } of damaged(samples, Number(values.seed) * 1e6 + done, count)) {
      const outcome = timed(() => attempt(target, sample, text));
      tally[outcome.fault ? "faults" : outcome]++;
      const kind = outcome.fault?.replace(/[-+.\d]+/g, "");
      if (!kind || kinds.get(kind) >= (kind.startsWith("takes") ? 20 : 1)) continue;
      kinds.set(kind, (kinds.get(kind) ?? 0) + 1);
      const path = join(folder, `${name}-${tally.faults}-${sample.name}`);
      writeFileSync(path, target.pack?.(text, sample) ?? Buffer.from(text, "latin1"));
      console.log(`  ${path} ${outcome.fault.replace(/\s+/g, " ")}`);
    }
  }
  const seconds = Math.round((Date.now() - start) / 1000);
  console.log(`${name}: ${tally.read} read, ${tally.refused} refused, ${tally.faults} fault(s), in ${seconds} s`);
  if (tally.faults > 0) process.exitCode = 1;
}
