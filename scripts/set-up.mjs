// Installs and builds whatever is missing or out of date. It runs before anything is installed,
// so it is plain JavaScript and imports only Node.
import { execFileSync, execSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const BUILD_INPUTS = [
  'src',
  'public',
  'tooling',
  'examples/desk',
  'index.html',
  'vite.config.ts',
  'tsconfig.json',
  'tsconfig.build.json',
  'package.json',
  'package-lock.json',
  'LICENSE',
]

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
checkPrerequisites()
refuseLinkedClone()
// npm passes its own flags on to this script, and those of a global install must not apply here.
runIfChanged(
  'node_modules/.oriel-stamp',
  ['package-lock.json'],
  'npm install --no-save --include=dev --ignore-scripts --no-global --location=project --no-dry-run',
)
if (!process.argv.includes('--no-build'))
  runIfChanged('dist/.oriel-stamp', BUILD_INPUTS, 'npm run build')

function checkPrerequisites() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number)
  if (major < 20 || (major === 20 && minor < 19))
    stop(`Oriel needs Node 20.19 or later, and this is ${process.version}.`)
  try {
    execFileSync('git', ['--version'])
  } catch {
    stop('Oriel needs git on the PATH.')
  }
}

/**
 * For a global install from a git URL, npm builds in a temporary clone, installs a link to that, and
 * then deletes the clone. Only `--install-links` makes it install a copy.
 */
function refuseLinkedClone() {
  const { _PACOTE_NO_PREPARE_: gitUrl, npm_config_global, npm_config_install_links } = process.env
  if (gitUrl && npm_config_global === 'true' && npm_config_install_links !== 'true')
    stop('To install Oriel globally from a git URL, add --install-links to the npm command.')
}

/**
 * @param {string} stamp Holds the digest of the inputs from the last successful run.
 * @param {string[]} inputs
 * @param {string} command
 */
function runIfChanged(stamp, inputs, command) {
  const hash = createHash('sha256')
  for (const file of inputs.flatMap(filesIn)) hash.update(file).update(readFileSync(file))
  const digest = hash.digest('hex')
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return
  try {
    execSync(command, { stdio: 'inherit' })
  } catch {
    stop(`"${command}" failed.`)
  }
  writeFileSync(stamp, digest)
}

/** @type {(path: string) => string[]} */
function filesIn(path) {
  if (!statSync(path).isDirectory()) return [path]
  return readdirSync(path).flatMap((name) => filesIn(join(path, name)))
}

/** @param {string} message */
function stop(message) {
  console.error(message)
  process.exit(1)
}
