// Usage: node bench/run.mjs files
// The memory that ten reads of 50 MB add, when they run at once and their clients are slow.
import { execFileSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { MAX_FILE_BYTES } from '../dist/model/limits.js'
import { openSession } from '../dist/server/core/credentials.js'
import { startRegistry } from '../dist/server/start.js'
import { markdownTable } from './lib/table.mjs'
import { OWNER } from './registry/fill.mjs'
import { startOriel } from './registry/server.mjs'

const PATHS = Array.from({ length: 10 }, (_, number) => `${number}.bin`)
const RESOURCE = `${OWNER}/large`
/** Long enough for a server that ignores backpressure to read every file whole. */
const STALL_MS = 5000
const GOAL_MB = 100

const folder = mkdtempSync(join(tmpdir(), 'oriel-bench-'))
try {
  const dataDir = join(folder, 'data')
  const cookie = await createAccount(dataDir)
  const git = createRepo(join(folder, 'work'), join(dataDir, 'repos', `${RESOURCE}.git`))
  const rows = [['Loose objects', ...(await measure(dataDir, cookie))]]
  git('-c', 'core.compression=0', 'repack', '-adq', '--window=0')
  rows.push(['One pack', ...(await measure(dataDir, cookie))])

  const head = ['Stored as', 'The server adds', 'Its git processes add', 'Together']
  console.log(`## Files\n\nThe goal is under ${GOAL_MB} MB.\n\n${markdownTable(head, rows)}`)
} finally {
  rmSync(folder, { recursive: true, force: true })
}

async function createAccount(dataDir) {
  const { deps, close } = await startRegistry({ port: 0, dataDir, operator: OWNER })
  const session = await openSession(deps.store, await deps.forge.ensureUser(OWNER))
  await close()
  return `oriel_session=${session}`
}

/** A private repository of files that do not compress. Gives a function that runs git in it. */
function createRepo(workTree, gitDir) {
  mkdirSync(workTree)
  for (const path of PATHS) writeFileSync(join(workTree, path), randomBytes(MAX_FILE_BYTES))
  const options = ['--git-dir', gitDir, '-c', 'user.name=bench', '-c', 'user.email=b@example.com']
  const git = (...args) => execFileSync('git', [...options, ...args], { cwd: workTree })
  execFileSync('git', ['init', '--quiet', '--bare', gitDir])
  git('-c', 'core.compression=0', '--work-tree', workTree, 'add', '.')
  git('--work-tree', workTree, 'commit', '--message', 'Add files')
  return git
}

async function measure(dataDir, cookie) {
  const { origin, pid, stop } = await startOriel({ dataDir })
  try {
    const urls = await askForUrls(origin, cookie)
    const before = megabytesOf(pid)
    let [server, gits, together] = [0, 0, 0]
    const sampler = setInterval(() => {
      const own = megabytesOf(pid) - before
      const others = childrenOf(pid).reduce((sum, child) => sum + megabytesOf(child), 0)
      server = Math.max(server, own)
      gits = Math.max(gits, others)
      together = Math.max(together, own + others)
    }, 20)
    await Promise.all(urls.map(readSlowly)).finally(() => clearInterval(sampler))
    return [server, gits, together].map((megabytes) => `${Math.round(megabytes)} MB`)
  } finally {
    await stop()
    rmSync(`${dataDir}-server`, { recursive: true })
  }
}

/** Makes the calls that the host makes for `fileUrl`. */
async function askForUrls(origin, cookie) {
  async function call(method, path, body) {
    const headers = { cookie, origin, 'content-type': 'application/json' }
    const response = await fetch(`${origin}/api/v1${path}`, { method, headers, body })
    if (!response.ok) throw new Error(`${path}: ${await response.text()}`)
    return response.json()
  }
  const tab = { type: 'tab', on: 'repo', key: 'main', label: 'R', url: 'https://reader.example/' }
  const app = { key: 'reader', name: 'Reader', permissions: ['repo:read'], modules: [tab] }
  await call('POST', '/apps', JSON.stringify(app))
  await call('PUT', `/repos/${RESOURCE}/apps/reader`)
  const [{ id, installation }] = (await call('GET', `/modules?resource=${RESOURCE}`)).modules

  const urls = []
  for (const path of PATHS) {
    const query = new URLSearchParams({ resource: RESOURCE, module: id, installation, path })
    urls.push((await call('GET', `/bridge/file-url?${query}`)).url)
  }
  return urls
}

async function readSlowly(url) {
  const response = await fetch(url)
  await sleep(STALL_MS)
  let size = 0
  for await (const chunk of response.body) size += chunk.length
  if (size !== MAX_FILE_BYTES) throw new Error(`A read gave ${size} bytes.`)
}

function childrenOf(pid) {
  return readdirSync(`/proc/${pid}/task`).flatMap(
    (task) => readProc(`${pid}/task/${task}/children`).match(/\d+/g) ?? [],
  )
}

/** What a process holds of its own. Files that it has mapped are the system's cache. */
function megabytesOf(pid) {
  return (Number(/RssAnon:\s*(\d+)/.exec(readProc(`${pid}/status`))?.[1] ?? 0) * 1024) / 1e6
}

/** Empty if the process has ended. */
function readProc(path) {
  try {
    return readFileSync(`/proc/${path}`, 'utf8')
  } catch {
    return ''
  }
}
