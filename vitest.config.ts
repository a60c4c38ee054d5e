import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** One more than the cores, since some test is always waiting for the product's pace or a timeout. */
const WORKERS = availableParallelism() + 1;

/** Groups run in this order. Within one, projects go by name, so `unit` ends the first with short files. */
const WITHOUT_SCREENS = { sequence: { groupOrder: 0 }, maxWorkers: WORKERS };
const IN_BROWSERS = { sequence: { groupOrder: 1 }, maxWorkers: Math.min(WORKERS, 3) };
const ALONE = { sequence: { groupOrder: 2 }, maxWorkers: 1 };

const ON_BUILD = {
  globalSetup: 'test/support/build.ts',
  // A worker keeps its browsers from one file to the next.
  isolate: false,
  expect: { poll: { timeout: 30_000, interval: 50 } },
};
const ON_LEAN_BROWSERS = { ...ON_BUILD, env: { ROBOTS_LENS_LEAN: '1' } };

const project = (name: string, group: object, timeout: number, options = {}) => ({
  test: {
    name,
    include: [`test/${name}/*.test.ts`],
    testTimeout: timeout,
    hookTimeout: timeout,
    ...group,
    ...options,
  },
});

export default defineConfig({
  test: {
    projects: [
      project('unit', WITHOUT_SCREENS, 60_000),
      project('conformance', WITHOUT_SCREENS, 120_000),
      project('cli', WITHOUT_SCREENS, 60_000, ON_BUILD),
      project('requests', WITHOUT_SCREENS, 60_000, ON_LEAN_BROWSERS),
      project('browser', IN_BROWSERS, 180_000, ON_LEAN_BROWSERS),
      project('release', ALONE, 600_000, ON_BUILD),
    ],
  },
});
