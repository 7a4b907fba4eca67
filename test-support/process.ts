import { spawn } from 'node:child_process'
import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { fileURLToPath } from 'node:url'

export const ORIEL_BIN = fileURLToPath(new URL('../bin/oriel.js', import.meta.url))

/** Starts a Node program. */
export const startProgram = (onEnd, args, options?) =>
  startCommand(onEnd, process.execPath, args, options)

/**
 * Starts a command. `printed(pattern)` waits for its output to match, and gives the match. With
 * `detached`, `stop` also ends the programs that it has started.
 */
export function startCommand(onEnd, command, args, { env, ...options } = {}) {
  const child = spawn(command, args, {
    ...options,
    env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined, ...env },
  })
  const exited = once(child, 'close').then(([status]) => status)
  let output = ''
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output += chunk
      child.emit('output')
    })
  }
  const stop = (signal = 'SIGTERM') => {
    if (options.detached && !child.stdout.closed) process.kill(-child.pid, signal)
    else child.kill(signal)
    return exited
  }
  onEnd(() => stop('SIGKILL'))

  async function printed(pattern) {
    while (!pattern.test(output)) {
      const hasEnded = await Promise.race([
        once(child, 'output').then(() => false),
        exited.then(() => true),
      ])
      if (hasEnded && !pattern.test(output))
        throw new Error(`It ended without printing ${pattern}:\n${output}`)
    }
    return pattern.exec(output)[0]
  }
  return { printed, exited, stop, output: () => output }
}

let portsGiven = 0

/** From this process's own block, below the ports that the system gives to `listen(0)`. */
export async function freePort() {
  const port = 11_000 + (process.pid % 1000) * 20 + (portsGiven++ % 20)
  const server = createServer().listen(port, '127.0.0.1')
  const isFree = await once(server, 'listening').then(
    () => true,
    () => false,
  )
  if (!isFree) return freePort()
  await once(server.close(), 'close')
  return port
}

/** The command lines that this process starts while `work` runs. */
export async function startedDuring(work) {
  const started = []
  const record = ({ process }) => started.push(process)
  subscribe('child_process', record)
  await work().finally(() => unsubscribe('child_process', record))
  return started.map(({ spawnargs }) => spawnargs.join(' '))
}
