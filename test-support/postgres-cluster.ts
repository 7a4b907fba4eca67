import { existsSync, statfsSync } from 'node:fs'
import { findPostgres, startPostgres } from '../scripts/postgres.mjs'

const RAM_DISK = '/dev/shm'
const ROOM_NEEDED = 4 * 1024 ** 3

/** Vitest's global set-up. Its workers inherit the environment. */
export default function setUp() {
  const programs = findPostgres()
  if (!programs) return console.warn('PostgreSQL is not installed, so the tests on it are skipped.')
  const { url, stop } = startPostgres(programs, { parent: findRamDisk() })
  process.env.TEST_POSTGRES = url
  return stop
}

/** A run leaves tens of thousands of files, which a real disk is slow to delete. */
function findRamDisk() {
  if (!existsSync(RAM_DISK)) return undefined
  const { bavail, bsize } = statfsSync(RAM_DISK)
  return bavail * bsize >= ROOM_NEEDED ? RAM_DISK : undefined
}
