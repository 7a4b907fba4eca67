import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['{src,tooling}/**/*.test.ts'],
    setupFiles: ['test-support/seed-properties.ts'],
    testTimeout: 30_000,
    hookTimeout: 30_000,
  },
})
