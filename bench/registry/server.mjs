import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdirSync, openSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { OWNER } from './fill.mjs'

async function start(args, { log = 'inherit', env } = {}) {
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', log] })
  const closed = once(child, 'close')
  const [origin] = /http:\S+/.exec(await Promise.race([once(child.stdout, 'data'), closed])) ?? []
  if (!origin) throw new Error(`${args[0]} did not start.`)
  return { origin, pid: child.pid, stop: () => child.kill() && closed }
}

/** `oriel serve` with no limit on reads, and its log in a file. Its `git` counts its own runs. */
export async function startOriel({ dataDir, database }) {
  const folder = `${dataDir}-server`
  const tally = join(folder, 'tally')
  const realGit = execFileSync('sh', ['-c', 'command -v git'], { encoding: 'utf8' }).trim()
  mkdirSync(folder)
  writeFileSync(tally, '')
  const script = `#!/bin/sh\nprintf . >>'${tally}'\nexec '${realGit}' "$@"\n`
  writeFileSync(join(folder, 'git'), script, { mode: 0o755 })

  const flags = ['--port', '0', '--data', dataDir, '--operator', OWNER, '--read-limit', '0']
  const server = await start([join(import.meta.dirname, '../../bin/oriel.js'), 'serve', ...flags], {
    log: openSync(join(folder, 'log'), 'w'),
    env: { PATH: folder + delimiter + process.env.PATH, ORIEL_DATABASE: database },
  })
  const status = `/proc/${server.pid}/status`
  return {
    ...server,
    gitRuns: () => statSync(tally).size,
    /** Undefined outside Linux. */
    peakMegabytes: () =>
      existsSync(status)
        ? Math.round((/VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))[1] * 1024) / 1e6)
        : undefined,
  }
}
