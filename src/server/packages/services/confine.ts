/**
 * Blocks the built-in calls that bypass Node's permission model to write files or raise the heap
 * limit. The service's process runs this function from its source text, before the service, so it
 * cannot refer to anything else in this module. It has been tested on Node 20, 22, 24 and 25.
 */
async function confine(): Promise<void> {
  const fs = process.getBuiltinModule('node:fs')
  const { Server } = process.getBuiltinModule('node:net')

  function deny(what: string): never {
    const message = `A service may not use ${what}: it can only read its own package.`
    throw Object.assign(new Error(message), { code: 'ERR_ACCESS_DENIED' })
  }
  function refuseCalls(owner: object, label: string, names: string[]): void {
    for (const name of names) Object.assign(owner, { [name]: () => deny(`${label}.${name}`) })
  }

  refuseCalls(process.getBuiltinModule('node:trace_events'), 'trace_events', ['createTracing'])
  refuseCalls(process.getBuiltinModule('node:v8'), 'v8', [
    'setFlagsFromString',
    'setHeapSnapshotNearHeapLimit',
  ])

  refuseCalls(process.report, 'process.report', ['writeReport'])
  for (const name of ['reportOnFatalError', 'reportOnSignal', 'reportOnUncaughtException']) {
    Object.defineProperty(process.report, name, {
      set: (isOn) => isOn && deny(`process.report.${name}`),
    })
  }

  // These change a file through a descriptor that was opened only to read it.
  const changes = ['chmod', 'chown', 'utimes']
  const byDescriptor = changes.flatMap((name) => [`f${name}`, `f${name}Sync`])
  refuseCalls(fs, 'fs', byDescriptor)
  const handle = await fs.promises.open('.')
  refuseCalls(Object.getPrototypeOf(handle), 'FileHandle', changes)
  await handle.close()

  Server.prototype.listen = new Proxy(Server.prototype.listen, {
    apply(listen, server, args) {
      const where = args[0]?.path ?? args[0]
      if (typeof where === 'string' && !(Number(where) >= 0)) deny('a socket file to listen on')
      return Reflect.apply(listen, server, args)
    },
  })

  process.getBuiltinModule('node:module').syncBuiltinESMExports()
}

/** For `node --import`. It is a data URL because a service may read no file outside its package. */
export const CONFINE_URL = `data:text/javascript,${encodeURIComponent(`await (${confine})()`)}`
