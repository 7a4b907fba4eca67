import type { Registry } from '../server/start.ts'

/** This is less than the 30 s after which Kubernetes kills a process. */
const GRACE_MS = 20_000
const SIGNALS = ['SIGINT', 'SIGTERM']

/** Waits for a server to start, and closes it on Ctrl+C. A second signal ends it at once. */
export async function runServer(starting: Promise<Registry>): Promise<Registry> {
  const registry = await starting.catch((error: NodeJS.ErrnoException & { port?: number }) => {
    throw error.code === 'EADDRINUSE'
      ? new Error(`Port ${error.port} is in use. Choose another with --port or ORIEL_PORT.`)
      : error
  })
  function stop(): void {
    for (const signal of SIGNALS) process.off(signal, stop)
    void registry.close({ graceMs: GRACE_MS })
  }
  for (const signal of SIGNALS) process.on(signal, stop)
  return registry
}
