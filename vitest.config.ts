import { availableParallelism } from "node:os";

import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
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
