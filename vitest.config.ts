import { defineConfig } from 'vitest/config';

/** These share the build and the machine, so they run in this order, `workers` files at a time. */
const onBuild = (name: string, groupOrder: number, testTimeout: number, workers: number) => ({
  name,
  include: [`test/${name}/*.test.ts`],
  globalSetup: 'test/support/build.ts',
  maxWorkers: workers,
  // A worker keeps its browsers from one file to the next.
  isolate: false,
  sequence: { groupOrder },
  testTimeout,
  hookTimeout: testTimeout,
  expect: { poll: { timeout: 30_000, interval: 25 } },
});

export default defineConfig({
  test: {
    projects: [
      { test: { name: 'unit', include: ['test/unit/*.test.ts'], testTimeout: 30_000 } },
      {
        test: {
          name: 'conformance',
          include: ['test/conformance/*.test.ts'],
          testTimeout: 120_000,
        },
      },
      { test: onBuild('cli', 1, 60_000, 2) },
      { test: onBuild('requests', 1, 60_000, 2) },
      { test: onBuild('browser', 2, 180_000, 2) },
      { test: onBuild('release', 3, 600_000, 1) },
    ],
  },
});
