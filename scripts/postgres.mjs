// A throw-away PostgreSQL cluster, for tests and benchmarks. It listens only in its own folder.
import { execFileSync } from 'node:child_process'
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'

const DEBIAN = '/usr/lib/postgresql'

/** The folder of PostgreSQL's server programs, which Debian keeps off the `PATH`. */
export function findPostgres() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort().reverse() : []
  return [
    ...(process.env.PATH ?? '').split(delimiter),
    ...versions.map((version) => join(DEBIAN, version, 'bin')),
  ].find((folder) => existsSync(join(folder, 'postgres')) && existsSync(join(folder, 'initdb')))
}

/** @param {string} programs */
export function startPostgres(programs) {
  const folder = mkdtempSync(join(tmpdir(), 'oriel-postgres-'))
  // PostgreSQL refuses to run as root.
  const user = process.getuid?.() === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : undefined
  if (user) chownSync(folder, user.uid, user.gid)
  /** @type {(program: string, ...args: string[]) => unknown} */
  const run = (program, ...args) =>
    execFileSync(join(programs, program), ['-D', 'data', ...args], { ...user, cwd: folder })

  run('initdb', '--username=oriel', '--auth=trust', '--encoding=UTF8', '--no-locale', '--no-sync')
  const settings = `-k '${folder}' -c listen_addresses= -c fsync=off -c full_page_writes=off`
  run('pg_ctl', 'start', '--wait', '--log=log', '-o', settings)
  return {
    url: `postgres://oriel@localhost/postgres?host=${encodeURIComponent(folder)}`,
    stop() {
      run('pg_ctl', 'stop', '--mode=immediate')
      rmSync(folder, { recursive: true })
    },
  }
}

/** @param {string} flag */
function idOf(flag) {
  return Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }))
}
