// Usage: node bench/run.mjs [SUITE...] [OPTION...]
// Every other .mjs file in this folder is a suite. It gets the options, and prints Markdown.
import { execSync, spawnSync } from 'node:child_process'
import { existsSync, readdirSync, statSync } from 'node:fs'
import { cpus, loadavg, release, totalmem, type } from 'node:os'
import { basename, join } from 'node:path'

const FOLDER = import.meta.dirname
const SUITES = readdirSync(FOLDER)
  .filter((file) => file.endsWith('.mjs') && file !== basename(import.meta.filename))
  .map((file) => basename(file, '.mjs'))

const args = process.argv.slice(2)
const firstOption = args.findIndex((arg) => arg.startsWith('-'))
const named = firstOption < 0 ? args : args.slice(0, firstOption)
const options = args.slice(named.length)

const unknown = named.find((name) => !SUITES.includes(name))
if (unknown) stop(`There is no suite "${unknown}". Choose from: ${SUITES.join(', ')}.`)
if (options.length > 0 && named.length === 0)
  stop(`Name the suite that the options are for: ${SUITES.join(', ')}.`)
if (!existsSync(join(FOLDER, '../dist/web'))) stop('There is no build. Run "npm run build" first.')

installPeers()
console.log(`${describeMachine()}\n`)
for (const suite of named.length > 0 ? named : SUITES) {
  const program = join(FOLDER, `${suite}.mjs`)
  const { status } = spawnSync(process.execPath, [program, ...options], { stdio: 'inherit' })
  if (status !== 0) process.exitCode = 1
  console.log()
}

function installPeers() {
  /** @param {string} file */
  const changedAt = (file) => statSync(join(FOLDER, file), { throwIfNoEntry: false })?.mtimeMs ?? 0
  if (changedAt('node_modules/.package-lock.json') >= changedAt('package-lock.json')) return
  // npm's own output goes to stderr, which keeps stdout a Markdown document.
  execSync('npm ci --include=dev --ignore-scripts', { cwd: FOLDER, stdio: ['ignore', 2, 2] })
}

function describeMachine() {
  const memory = Math.round(totalmem() / 2 ** 30)
  return (
    `${cpus().length} cores of ${cpus()[0]?.model}, ${memory} GiB, ${type()} ${release()}, ` +
    `Node ${process.versions.node}. Load average at the start: ${loadavg()[0]?.toFixed(2)}.`
  )
}

/** @param {string} message */
function stop(message) {
  console.error(message)
  process.exit(2)
}
