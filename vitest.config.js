import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Generous, since many tests start real processes and a browser. No test measures speed.
  test: { include: ['test/**/*.test.ts'], testTimeout: 180_000, hookTimeout: 180_000, maxWorkers: 2 },
});
