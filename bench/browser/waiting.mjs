import { cpus } from 'node:os'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'

const WINDOW_MS = 100
const MAX_WINDOWS = 15
/** In cores. */
const MAX_IDLE_LOAD = 0.35

/**
 * Waits until no request is open and the processors rest. False if that did not come in time.
 * @param {import('./network.mjs').Network} network
 */
export async function waitForQuiet(network) {
  for (let window = 0; window < MAX_WINDOWS; window++) {
    const before = busyMs()
    await sleep(WINDOW_MS)
    const isIdle = (busyMs() - before) / WINDOW_MS <= MAX_IDLE_LOAD
    if (isIdle && network.exchanges().every(({ end }) => end)) return true
  }
  return false
}

const busyMs = () => cpus().reduce((sum, { times }) => sum + times.user + times.nice + times.sys, 0)

/**
 * Gives the first match in a program's output, and discards the rest as it comes.
 * @param {import('node:stream').Readable} output
 * @param {RegExp} pattern
 * @returns {Promise<string>}
 */
export function waitForLine(output, pattern) {
  return new Promise((resolve, reject) => {
    let last = ''
    createInterface(output)
      .on('line', (line) => {
        last = line
        const match = pattern.exec(line)
        if (match) resolve(match[0])
      })
      .on('close', () => reject(new Error(`A program ended before it was ready. ${last}`)))
  })
}
