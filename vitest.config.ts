import { defineConfig } from 'vitest/config'
import { findPostgres } from './scripts/postgres.mjs'

/** The tests whose queries most depend on the database. They run once on each. */
const STORE_TESTS = [
  'src/server/admin/{audit,health}.test.ts',
  'src/server/apps/catalog/search.test.ts',
  'src/server/apps/installations/*.test.ts',
  'src/server/apps/settings/settings.test.ts',
  'src/server/apps/inbox/inbox.test.ts',
  'src/server/auth/passwords/races.test.ts',
  'src/server/compat/cozy/*.test.ts',
  'src/server/pages/bridge/storage.test.ts',
  'src/server/store/text.test.ts',
  'src/server/compat/bitbucket/lifecycle.test.ts',
  'src/server/pages/modules/freshness.test.ts',
]

export default defineConfig({
  test: {
    globalSetup: ['test-support/postgres-cluster.ts'],
    setupFiles: ['test-support/seed-properties.ts'],
    // Each test makes a registry of its own, so files can share a worker and its loaded modules.
    isolate: false,
    maxWorkers: 2,
    silent: 'passed-only',
    // These catch a hang. Tests that start several processes are slow on a busy machine.
    testTimeout: 90_000,
    hookTimeout: 90_000,
    projects: [
      { extends: true, test: { name: 'main', include: ['{src,tooling}/**/*.test.ts'] } },
      {
        extends: true,
        test: {
          name: 'postgres',
          include: findPostgres() ? STORE_TESTS : [],
          env: { TEST_DATABASE: 'postgres' },
        },
      },
    ],
  },
})
