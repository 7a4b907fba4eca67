import type { Registry } from '../server/start.ts'

/** Waits for a server to start, and closes it on Ctrl+C. */
export async function runServer(starting: Promise<Registry>): Promise<Registry> {
  const registry = await starting.catch((error: NodeJS.ErrnoException & { port?: number }) => {
    throw error.code === 'EADDRINUSE'
      ? new Error(`Port ${error.port} is in use. Choose another with --port.`)
      : error
  })
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void registry.close())
  return registry
}
