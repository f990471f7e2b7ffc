import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const common = {
  globals: true,
  testTimeout: 120_000,
  hookTimeout: 120_000,
  setupFiles: ['test/support/after-each-file.ts'],
};
/** These need more than npm, or take minutes, so `npm test` leaves them out. */
const APART = ['browser', 'libreoffice', 'package'];

export default defineConfig({
  test: {
    // Many tests wait for a timer of Microsoft's runtime, so one more than there are cores keeps those busy.
    maxWorkers: Math.min(availableParallelism() + 1, 8),
    projects: [
      {
        test: {
          ...common,
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: APART.map((name) => `test/${name}/**`),
          // Loading and compiling the source anew for each file would take longer than its tests.
          isolate: false,
        },
      },
      ...APART.map((name) => ({
        test: { ...common, name, include: [`test/${name}/**/*.test.ts`], fileParallelism: false },
      })),
    ],
  },
});
