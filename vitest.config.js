import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts", "examples/*.test.js"],
    setupFiles: ["test/support/setup.ts"],
    // By default, two cores would run one file at a time.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Only a guard against hangs: no test measures speed.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
