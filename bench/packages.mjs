// What installing the largest allowed packages costs the server: memory, and other requests' time.
import { execFileSync, spawn } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import {
  createReadStream,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { create } from 'tar'
import { median } from './lib/statistics.mjs'
import { markdownTable } from './lib/table.mjs'

const MB = 1024 * 1024
const GOAL_MB = 150
const ROUNDS = 3
/** Each file is `noise` random bytes and then zeros, which sets how well it packs. */
const SHAPES = [
  { name: 'One file that does not pack', files: 1, size: 49.9 * MB, noise: 49.9 * MB },
  { name: '250 files that pack to a fifth', files: 250, size: 0.99 * MB, noise: 0.195 * MB },
  { name: '19,999 small files', files: 19_999, size: 12_800, noise: 2400 },
]

const folder = mkdtempSync(join(tmpdir(), 'oriel-bench-'))
const archive = join(folder, 'app.tar.gz')
const downloads = createServer((_, response) => createReadStream(archive).pipe(response))
await once(downloads.listen(0, '127.0.0.1'), 'listening')

try {
  const rows = []
  for (const shape of SHAPES) {
    pack(shape)
    const rounds = []
    for (let round = 0; round < ROUNDS; round += 1) rounds.push(await install())
    const waits = rounds.flatMap((round) => round.waits)
    const addedMb = Math.max(...rounds.map((round) => round.addedMb))
    if (addedMb >= GOAL_MB) process.exitCode = 1
    rows.push([
      shape.name,
      `${(statSync(archive).size / MB).toFixed(1)} MB`,
      `${((shape.files * shape.size) / MB).toFixed(0)} MB`,
      `${median(rounds.map((round) => round.seconds)).toFixed(1)} s`,
      `${addedMb.toFixed(0)} MB`,
      `${median(waits).toFixed(1)} ms`,
      `${Math.max(...waits).toFixed(0)} ms`,
    ])
  }
  console.log('## Installing a package\n')
  const head = [
    'Archive',
    'Packed',
    'Unpacked',
    'Install',
    'Memory added',
    'Other requests',
    'Slowest',
  ]
  console.log(markdownTable(head, rows))
  console.log(
    `\nEach row is ${ROUNDS} fresh servers. Memory is the highest peak of resident memory above the` +
      ` level before the install, and the goal is under ${GOAL_MB} MB. Times are medians, but for the last.`,
  )
} finally {
  downloads.close()
  rmSync(folder, { recursive: true, force: true })
}

function pack({ files, size, noise }) {
  const app = join(folder, 'app')
  mkdirSync(app)
  writeFileSync(join(app, 'manifest.webapp'), '{ "slug": "large", "name": "Large" }')
  for (let index = 0; index < files; index += 1) {
    const content = Buffer.concat([randomBytes(Math.floor(noise))], Math.floor(size))
    writeFileSync(join(app, `${index}.bin`), content)
  }
  create({ file: archive, cwd: folder, gzip: true, sync: true }, ['app'])
  rmSync(app, { recursive: true })
}

async function install() {
  const data = mkdtempSync(join(folder, 'data-'))
  const bin = join(import.meta.dirname, '../bin/oriel.js')
  const oriel = spawn(process.execPath, [bin, 'serve', '--demo', '--port', '0', '--data', data], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  try {
    const [origin] = /http:\S+/.exec(await once(oriel.stdout, 'data'))
    const session = await fetch(`${origin}/api/v1/session`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: '{ "username": "contributor" }',
    })
    const cookie = session.headers.get('set-cookie').split(';')[0]
    const memory = watchMemory(oriel.pid)
    const started = performance.now()
    let events
    const source = `http://127.0.0.1:${downloads.address().port}/`
    const installing = fetch(`${origin}/apps/large?Source=${source}`, {
      method: 'POST',
      headers: { cookie, origin, accept: 'text/event-stream' },
    })
      .then((response) => response.text())
      .catch(String)
      .then((text) => (events = text))

    const waits = []
    while (events === undefined) {
      const asked = performance.now()
      await (await fetch(`${origin}/api/v1/health`)).text()
      waits.push(performance.now() - asked)
      memory.sample()
      await Promise.race([setTimeout(20), installing])
    }
    if (!events.includes('"state":"ready"')) throw new Error(`The install failed: ${events}`)
    return { seconds: (performance.now() - started) / 1000, addedMb: memory.addedMb(), waits }
  } finally {
    oriel.kill()
    await once(oriel, 'close')
    rmSync(data, { recursive: true })
  }
}

/** Linux keeps a process's true peak, which can only overstate. Elsewhere it has to be sampled. */
function watchMemory(pid) {
  const readKb = (field) =>
    process.platform === 'linux'
      ? Number(readFileSync(`/proc/${pid}/status`, 'utf8').match(`${field}:\\s*(\\d+)`)[1])
      : Number(execFileSync('ps', ['-o', 'rss=', '-p', `${pid}`]))
  const before = readKb('VmRSS')
  let peak = before
  const sample = () => (peak = Math.max(peak, readKb('VmHWM')))
  return { sample, addedMb: () => (sample() - before) / 1024 }
}
