import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { MiddlewareHandler } from 'hono'
import { FAULTS_PATH, type Faults } from '../api/faults.ts'
import { OrielError } from '../model/error.ts'
import type { Deps } from '../server/core/deps.ts'
import type { WebBuild } from '../server/pages/html/web-build.ts'
import type { Registry } from '../server/start.ts'
import { startDemo } from './demo.ts'

const LATENCY_MS = 1500

/** The demo in memory, with fault switches, behind a development server at `publicUrl`. */
export function startMockedBackend(
  publicUrl: string,
  sources: Omit<WebBuild, 'files'>,
): Promise<Registry> {
  const dataDir = mkdtempSync(join(tmpdir(), 'oriel-mock-'))
  process.once('exit', () => rmSync(dataDir, { recursive: true, force: true }))
  const web: WebBuild = { ...sources, files: (_, next) => next() }
  const intercepts = [faultSwitches]
  return startDemo({ port: 0, publicUrl, dataDir, inMemory: true, web, intercepts })
}

function faultSwitches({ settings }: Deps<'settings'>): MiddlewareHandler {
  let faults: Faults = { latency: false, errors: false, outage: false, expiredSession: false }

  return async (c, next) => {
    if (c.req.path === FAULTS_PATH) {
      if (c.req.method === 'PUT') faults = await c.req.json()
      return c.json({ faults, accounts: settings.demoAccounts })
    }
    if (faults.expiredSession) c.req.raw.headers.delete('cookie')
    if (!c.req.path.startsWith('/api/')) return next()
    if (faults.latency) await sleep(LATENCY_MS)
    if (faults.outage) return c.text('Bad Gateway', 502)
    if (faults.errors) throw new OrielError('internal', 'The mocked backend was told to fail.')
    return next()
  }
}
