import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeDeck } from "../../parsers/safir/deck/write.ts";
import { killedAtRandom, MODEL } from "../support/kills.ts";

// The long run: npm run build && npm run kills -- [count]

const count = Number(process.argv[2] ?? 300);
const folder = mkdtempSync(join(tmpdir(), "fireframe-"));
for (const [name, deck] of Object.entries(MODEL)) writeFileSync(join(folder, name), writeDeck(deck));
const { whole, incomplete, faults } = await killedAtRandom(folder, count, 2);
rmSync(folder, { recursive: true });
console.log(
  `${count} kills left ${whole} whole files, ${incomplete} marked as incomplete, and ${faults.length} fault(s)`,
);
for (const fault of faults) console.log(fault);
if (faults.length > 0) process.exitCode = 1;
