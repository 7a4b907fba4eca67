import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { PACKAGE_ROOT } from '../server/lib/package-root.ts'

/** Runs `oriel dev` on a free port. If it exits before printing its URL, this throws its error. */
export async function startDevServer(input: string, options: Record<string, string | undefined>) {
  const given = Object.entries({ '--port': '0', ...options })
  const flags = given.flatMap(([flag, value]) => (value ? [flag, value] : []))
  const child = spawn(process.execPath, [
    join(PACKAGE_ROOT, 'bin/oriel.js'),
    'dev',
    ...flags,
    '--',
    input,
  ])
  const closed = once(child, 'close')
  let stderr = ''
  child.stderr.on('data', (chunk) => {
    stderr += chunk
  })
  const stop = async () => {
    child.kill()
    await closed
  }

  for await (const line of createInterface(child.stdout)) {
    const url = /http:\/\/[^/]+/.exec(line)?.[0]
    if (!url) continue
    // A warning, such as that the build is out of date, may explain a test's result.
    process.stderr.write(stderr)
    return { url, stop }
  }
  await closed
  throw new Error(stderr.trim())
}
