import { defineConfig } from "vitest/config";

const SECONDS = 1000;
// The engine keeps nothing that changes an answer, so test files may share it once it is loaded and compiled.
const SHARED = { isolate: false };

// The limits only catch hangs: speed is measured by benchmarks, and the machine may be busy.
function project(name, timeout, options = {}) {
  const include = [`test/${name}/**/*.test.ts`];
  const globalSetup = "test/support/global-setup.ts";
  return {
    test: { name, include, globalSetup, maxWorkers: "100%", testTimeout: timeout, hookTimeout: timeout, ...options },
  };
}

export default defineConfig({
  test: {
    projects: [
      project("unit", 120 * SECONDS, SHARED),
      project("protocol", 120 * SECONDS),
      project("cli", 120 * SECONDS),
      project("coq", 600 * SECONDS, SHARED),
      project("package", 600 * SECONDS),
      project("editors", 300 * SECONDS, {
        // A browser now and then loses a key or a click.
        retry: 1,
        fileParallelism: false,
        maxWorkers: 1,
        expect: { poll: { timeout: 60 * SECONDS } },
      }),
    ],
  },
});
