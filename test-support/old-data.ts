import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import Database from 'libsql'
import { scratchFolder } from './folders.ts'
import { GIT_TEST_ENV } from './git.ts'

/** Data folders as earlier versions wrote them, by the last migration that each has had. */
export const OLD_DATA = { '007': 'test-support/data-folder', '009': 'test-support/data-folder-009' }

/** Makes a data folder from a fixture, which keeps its database and its repositories as text. */
export function unpackOldData(onEnd, fixture) {
  const dataDir = scratchFolder(onEnd)
  cpSync(join(fixture, 'packages'), join(dataDir, 'packages'), { recursive: true })
  const database = new Database(join(dataDir, 'oriel.db'))
  database.exec(`begin; ${readFileSync(join(fixture, 'oriel.sql'), 'utf8')} commit`)
  database.close()

  for (const file of readdirSync(join(fixture, 'repos/admin'))) {
    const cwd = join(dataDir, 'repos/admin', file.replace('.fast-import', '.git'))
    mkdirSync(join(cwd, 'oriel'), { recursive: true })
    const input = readFileSync(join(fixture, 'repos/admin', file))
    execFileSync('git', ['init', '--bare', '--initial-branch=main'], { cwd, env: GIT_TEST_ENV })
    execFileSync('git', ['fast-import', '--quiet'], { cwd, env: GIT_TEST_ENV, input })
  }
  writeFileSync(join(dataDir, 'repos/admin/ci.git/git-daemon-export-ok'), '')
  return dataDir
}
