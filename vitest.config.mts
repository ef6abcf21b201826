import { defineConfig } from 'vitest/config';

const wantsElectron = process.env.RESOLVENT_TEST_HOSTS?.includes('electron') ?? true;

/** These replace a module or change their process, so each needs a process of its own. */
const ISOLATED = [
  'test/{hosts,platforms}/*.test.ts',
  'test/lab/folders.test.ts',
  'test/core/stencil.test.ts',
];

const shared = {
  setupFiles: ['test/support/setup.ts'],
  testTimeout: 120_000,
  hookTimeout: 120_000,
};

export default defineConfig({
  test: {
    reporters: ['default', './test/support/skip-reporter.ts'],
    // Window tests spend much of their time waiting, so a third worker keeps two cores busy.
    maxWorkers: 3,
    projects: [
      {
        test: {
          ...shared,
          name: 'shared',
          include: ['test/**/*.test.ts'],
          // The Electron host's file would declare no test, which Vitest takes for a failure.
          exclude: [...ISOLATED, ...(wantsElectron ? [] : ['test/window/electron-host.test.ts'])],
          // Loading the core anew for each file would take a fifth of the run.
          isolate: false,
        },
      },
      { test: { ...shared, name: 'isolated', include: ISOLATED } },
    ],
  },
});
