import { availableParallelism } from "node:os";

import { defineConfig } from "vitest/config";

/** `npm run test:slow`: the web app in Chromium, the packed package, the manual's commands, and long runs. */
const SLOW = ["tests/browser/*.test.ts", "tests/slow/*.test.ts"];

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: "quick", include: ["tests/**/*.test.ts"], exclude: SLOW } },
      { extends: true, test: { name: "slow", include: SLOW } },
    ],
    maxWorkers: Math.min(4, availableParallelism()),
    // Loading the solver anew for each file takes a sixth of the whole time.
    isolate: false,
    unstubEnvs: true,
    restoreMocks: true,
    server: { deps: { external: [/\/dist\/(index|cli\/.*)\.js$/] } },
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
