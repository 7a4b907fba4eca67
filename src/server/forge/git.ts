import { spawn } from 'node:child_process'
import type { Readable } from 'node:stream'
import { OrielError } from '../../model/error.ts'

const DEADLINE_MS = 30_000
const MAX_OUTPUT_BYTES = 32 * 1024 * 1024

/** In a hook, these lead to the objects of a push that is not yet accepted. */
const QUARANTINE = process.env.GIT_QUARANTINE_PATH
  ? ['GIT_OBJECT_DIRECTORY', 'GIT_ALTERNATE_OBJECT_DIRECTORIES']
  : []

/** Inherited GIT_* variables could point git at another repository, and ORIEL_* ones hold secrets. */
export const GIT_ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(GIT|ORIEL)_/.test(name) || QUARANTINE.includes(name),
    ),
  ),
  GIT_TERMINAL_PROMPT: '0',
  LC_ALL: 'C',
}

/** Runs git with no shell in between and gives its output. */
export function git(gitDir: string, args: string[], input = ''): Promise<string> {
  const child = spawn('git', ['--git-dir', gitDir, ...args], { env: GIT_ENV, timeout: DEADLINE_MS })
  // git may exit without reading its input, and its status then tells why.
  child.stdin.on('error', () => {}).end(input)

  return new Promise((resolve, reject) => {
    const output: Buffer[] = []
    let size = 0
    let complaint = ''
    child.stdout.on('data', (chunk: Buffer) => {
      output.push(chunk)
      size += chunk.length
      if (size <= MAX_OUTPUT_BYTES) return
      child.kill()
      reject(new OrielError('too-large', 'The listing is over the limit of 32 MB.'))
    })
    child.stderr.on('data', (chunk: Buffer) => {
      complaint = (complaint + chunk).slice(-2000)
    })
    child.on('error', reject)
    child.on('close', (status) => {
      if (status === 0) resolve(Buffer.concat(output).toString())
      else reject(new Error(`git ${args[0]} failed in ${gitDir}: ${complaint.trim()}`))
    })
  })
}

/** Streams git's output. Destroying the stream ends the process. */
export function streamGit(gitDir: string, args: string[]): Readable {
  const child = spawn('git', ['--git-dir', gitDir, ...args], {
    env: GIT_ENV,
    stdio: ['ignore', 'pipe', 'ignore'],
  })
  child.on('error', (error) => child.stdout.destroy(error))
  return child.stdout.on('close', () => child.kill())
}
