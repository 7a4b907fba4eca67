// A throw-away PostgreSQL cluster, for tests and benchmarks. It has a socket in its own folder.
import { execFileSync } from 'node:child_process'
import {
  chownSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'

const DEBIAN = '/usr/lib/postgresql'

/** The folder of PostgreSQL's server programs, which Debian keeps off the `PATH`. */
export function findPostgres() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort().reverse() : []
  const found = [
    ...(process.env.PATH ?? '').split(delimiter),
    ...versions.map((version) => join(DEBIAN, version, 'bin')),
  ].find((folder) => existsSync(join(folder, 'postgres')) && existsSync(join(folder, 'initdb')))
  // The `PATH` may have links to only some of them.
  return found && dirname(realpathSync(join(found, 'postgres')))
}

/**
 * @param {string} programs
 * @param {{ port?: number, standbyOf?: string, files?: Record<string, string>, parent?: string }} [options]
 * With a `port`, it also listens on loopback. `standbyOf` is a URL. `files` go into its data folder.
 * Its own folder is made in `parent`.
 */
export function startPostgres(programs, { port, standbyOf, files = {}, parent = tmpdir() } = {}) {
  const folder = mkdtempSync(join(parent, 'oriel-postgres-'))
  // PostgreSQL refuses to run as root.
  const user = process.getuid?.() === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : undefined
  if (user) chownSync(folder, user.uid, user.gid)
  /** @type {(program: string, ...args: string[]) => unknown} */
  const run = (program, ...args) =>
    execFileSync(join(programs, program), ['-D', 'data', ...args], { ...user, cwd: folder })
  /** @type {(name: string, text: string) => void} */
  const write = (name, text) => {
    writeFileSync(join(folder, 'data', name), text, { mode: 0o600 })
    if (user) chownSync(join(folder, 'data', name), user.uid, user.gid)
  }
  const address = port ? `listen_addresses=127.0.0.1 -p ${port}` : 'listen_addresses='
  const settings = `-k '${folder}' -c ${address} -c fsync=off -c full_page_writes=off`
  const start = () => run('pg_ctl', 'start', '--wait', '--log=log', '-o', settings)
  const crash = () => run('pg_ctl', 'stop', '--mode=immediate')

  if (standbyOf) run('pg_basebackup', '-d', standbyOf, '-R', '--checkpoint=fast', '--no-sync')
  else
    run('initdb', '--username=oriel', '--auth=trust', '--encoding=UTF8', '--no-locale', '--no-sync')
  for (const [name, text] of Object.entries(files)) write(name, text)
  start()
  return {
    url: `postgres://oriel@localhost${port ? `:${port}` : ''}/postgres?host=${encodeURIComponent(folder)}`,
    folder,
    write,
    start,
    crash,
    promote: () => run('pg_ctl', 'promote', '--wait'),
    stop() {
      if (existsSync(join(folder, 'data/postmaster.pid'))) crash()
      rmSync(folder, { recursive: true })
    },
  }
}

/** @param {string} flag */
function idOf(flag) {
  return Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }))
}
