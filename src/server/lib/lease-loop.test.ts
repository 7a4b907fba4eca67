import { once } from 'node:events'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { createLeaseLoop, LEASE_MS } from './lease-loop.ts'

beforeEach(() => vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

const untilAborted = (signal) => once(signal, 'abort').then(() => 'aborted')

async function startLoop(lost = []) {
  const leases = new Map()
  const loop = createLeaseLoop({
    pollMs: 500,
    poll: async () => {},
    async renew(jobs, until) {
      for (const job of jobs) leases.set(job, Date.parse(until))
      return lost
    },
  })
  await loop.start()
  return { loop, leases }
}

test('a lease lasts as long as its job runs, and then runs out', async () => {
  const { loop, leases } = await startLoop()
  void loop.run('long', untilAborted)
  void loop.run('short', () => new Promise((resolve) => setTimeout(resolve, LEASE_MS)))
  await vi.advanceTimersByTimeAsync(3 * LEASE_MS)

  expect(leases.get('long')).toBeGreaterThan(Date.now())
  expect(leases.get('short')).toBeLessThan(Date.now())
  expect(loop.runningJobs()).toEqual(['long'])
})

test('a job whose lease is lost is aborted, and no other', async () => {
  const { loop } = await startLoop(['lost'])
  const lost = loop.run('lost', untilAborted)
  void loop.run('kept', untilAborted)
  await vi.advanceTimersByTimeAsync(LEASE_MS)

  expect(await lost).toBe('aborted')
  expect(loop.runningJobs()).toEqual(['kept'])
})

test('stopping aborts every job and waits for it, and a later job begins aborted', async () => {
  const { loop } = await startLoop()
  const failing = loop.run('failing', async (signal) => {
    throw new Error(await untilAborted(signal))
  })
  await Promise.all([loop.stop(), expect(failing).rejects.toThrow('aborted')])

  expect(loop.runningJobs()).toEqual([])
  expect(await loop.run('late', async (signal) => signal.aborted)).toBe(true)
})
