const MAX_TRIES = 100

/** Starts a server on the port `first`, or on the next one that is free. */
export async function onFreePort<Server>(first: number, start: (port: number) => Promise<Server>) {
  for (let port = first; ; port++) {
    try {
      return await start(port)
    } catch (error) {
      const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE'
      if (!isTaken || port === first + MAX_TRIES - 1) throw error
    }
  }
}
