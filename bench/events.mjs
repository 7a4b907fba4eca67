// How long an app waits to hear of a push while other apps' deliveries hang.
import { execFile, spawn } from 'node:child_process'
import { EventEmitter, once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { setTimeout } from 'node:timers/promises'
import { promisify } from 'node:util'
import { median, quantile } from './lib/statistics.mjs'
import { markdownTable } from './lib/table.mjs'

const HANGING = 100
const PUSHES = 30
const GOAL_MS = 1000
const REPO = 'maintainer/pushed'
const AUTHOR = ['-c', 'user.name=bench', '-c', 'user.email=bench@example.com']

const folder = mkdtempSync(join(tmpdir(), 'oriel-bench-'))
const apps = await startApps()
const oriel = spawn(
  process.execPath,
  [
    join(import.meta.dirname, '../bin/oriel.js'),
    'serve',
    '--demo',
    '--port',
    '0',
    '--data',
    join(folder, 'data'),
  ],
  { stdio: ['ignore', 'pipe', 'inherit'] },
)
const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' }
const git = (...args) =>
  promisify(execFile)('git', [...AUTHOR, ...args], { cwd: join(folder, 'clone'), env })

try {
  const [origin] = /http:\S+/.exec(await once(oriel.stdout, 'data'))
  const call = await signIn(origin)
  const { token } = await call('POST', '/tokens', { name: 'bench' })
  await promisify(execFile)('git', ['init', '--initial-branch=main', join(folder, 'clone')], {
    env,
  })
  await git('remote', 'add', 'origin', `${origin.replace('//', `//git:${token}@`)}/${REPO}.git`)
  await git('commit', '--allow-empty', '--message', 'Start')
  await git('push', 'origin', 'main', '-o', 'public')

  async function enable(key, path) {
    const webhooks = [{ on: 'repo', event: 'repo:push', url: apps.origin + path }]
    await call('POST', '/apps', { key, name: key, webhooks })
    await call('PUT', `/repos/${REPO}/apps/${key}`)
  }

  // The healthy app comes last, behind all the others in every queue.
  for (let count = 0; count < HANGING; count += 1) await enable(`stuck-${count}`, `/stuck-${count}`)
  await enable('healthy', '/healthy')
  await git('commit', '--allow-empty', '--message', 'Give every app a delivery')
  await Promise.all([once(apps.events, 'heard'), git('push', 'origin', 'main')])
  const rows = [await measure('A plain push', call)]
  const webhooks = [{ on: 'repo', event: 'activate', url: 'https://app.example/' }]
  writeFileSync(
    join(folder, 'clone/oriel-app.json'),
    JSON.stringify({ key: 'pushed', name: 'Pushed', webhooks }),
  )
  await git('add', '--all')
  rows.push(await measure('A push that is checked and deploys', call))

  console.log(`## From the start of \`git push\` to the event's arrival\n`)
  console.log(`${PUSHES} pushes each. The goal is ${GOAL_MS} ms at the 95th percentile.\n`)
  console.log(markdownTable(['Push', 'Hanging calls, median', 'Median', 'p95', 'Goal'], rows))
} finally {
  oriel.kill()
  await once(oriel, 'close')
  apps.close()
  rmSync(folder, { recursive: true, force: true })
}

/** A call ends at Oriel's deadline and then backs off, so it is sent again to keep the number up. */
async function keepHanging(call) {
  while (apps.hanging.size < HANGING) {
    for (const [key, id] of apps.stuckOn) {
      if (!apps.hanging.has(key)) await call('POST', `/apps/${key}/deliveries/${id}/attempts`)
    }
    await setTimeout(50)
  }
}

async function measure(name, call) {
  const times = []
  const hanging = []
  for (let count = 0; count < PUSHES; count += 1) {
    await git('commit', '--allow-empty', '--message', `Change ${count}`)
    await keepHanging(call)
    const start = performance.now()
    const [[arrival]] = await Promise.all([
      once(apps.events, 'heard', { signal: AbortSignal.timeout(30_000) }),
      git('push', 'origin', 'main'),
    ])
    times.push(arrival - start)
    hanging.push(apps.hanging.size)
  }
  const p95 = quantile(times, 0.95)
  if (p95 > GOAL_MS) process.exitCode = 1
  const ms = (time) => `${Math.round(time)} ms`
  return [name, median(hanging), ms(median(times)), ms(p95), p95 > GOAL_MS ? 'missed' : 'met']
}

/** One server for all the apps. It never answers the stuck ones. */
async function startApps() {
  const events = new EventEmitter()
  const hanging = new Set()
  const stuckOn = new Map()
  const server = createServer(async (request, response) => {
    await text(request).catch(() => {})
    const [key] = /stuck-\d+/.exec(request.url) ?? []
    if (key) {
      stuckOn.set(key, request.headers['webhook-id'])
      hanging.add(key)
      response.on('close', () => hanging.delete(key))
    } else {
      events.emit('heard', performance.now())
      response.end()
    }
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const origin = `http://127.0.0.1:${server.address().port}`
  return { events, hanging, stuckOn, origin, close: () => server.close().closeAllConnections() }
}

async function signIn(origin) {
  let cookie = ''
  async function call(method, path, body) {
    const headers = { cookie, origin, 'content-type': 'application/json' }
    const response = await fetch(`${origin}/api/v1${path}`, {
      method,
      headers,
      body: JSON.stringify(body ?? {}),
    })
    if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`)
    cookie ||= response.headers.getSetCookie()[0].split(';')[0]
    return response.status === 204 ? undefined : response.json()
  }
  await call('POST', '/session', { username: 'maintainer' })
  return call
}
