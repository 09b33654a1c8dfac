import { rmSync } from "node:fs";
import { build } from "rolldown";

// Node takes longer to load the several hundred modules one by one than fireframe takes to solve a section.

rmSync("dist", { recursive: true, force: true });
await build({
  input: {
    index: "index.ts",
    formats: "formats.ts",
    memory: "memory.ts",
    "cli/main": "cli/main.ts",
    "cli/sweep/worker": "cli/api/sweep/worker.ts",
  },
  // `formats` and `memory` share their code with the rest, so no library may bring in Node's modules.
  platform: "neutral",
  resolve: { mainFields: ["module", "main"], aliasFields: [["browser"]], alias: { fflate: "fflate/browser" } },
  // The last three look for files of their own beside them.
  external: [/^node:/, /^yargs/, "open", "tinypool"],
  transform: { target: "node20" },
  // Shared code lands in dist/cli, and finds the web app and the worker from there.
  output: { dir: "dist", chunkFileNames: "cli/[name]-[hash].js" },
});
