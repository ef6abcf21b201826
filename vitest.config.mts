import { defineConfig } from 'vitest/config';

const wantsElectron = process.env.RESOLVENT_TEST_HOSTS?.includes('electron') ?? true;

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // This file would declare no test, which Vitest takes for a failure.
    exclude: wantsElectron ? [] : ['test/window/electron-host.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    reporters: ['default', './test/support/skip-reporter.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
});
