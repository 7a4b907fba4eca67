import { findPostgres, startPostgres } from '../scripts/postgres.mjs'

/** Vitest's global set-up. Its workers inherit the environment. */
export default function setUp() {
  const programs = findPostgres()
  if (!programs) return console.warn('PostgreSQL is not installed, so the tests on it are skipped.')
  const { url, stop } = startPostgres(programs)
  process.env.TEST_POSTGRES = url
  return stop
}
