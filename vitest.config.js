import { configDefaults, defineConfig } from 'vitest/config';

// These use /proc, signals, shell scripts or the bundled browser.
const LINUX_ONLY = process.platform === 'linux' ? [] : ['**/*.linux.test.ts'];

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: [...configDefaults.exclude, ...LINUX_ONLY, 'test/platforms/**'],
    // Generous, since many tests start real processes and a browser. No test measures speed.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
  },
});
