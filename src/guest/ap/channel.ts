import type { FrameName, XdmHostMessage, XdmRequest } from '../../protocol/connect.ts'

export type Callback = (...args: unknown[]) => unknown
export type XdmChannel = ReturnType<typeof openChannel>

function readName(): Partial<FrameName> {
  try {
    return JSON.parse(window.name) ?? {}
  } catch {
    return {}
  }
}

/** Connects to the host that is described in the frame's `name`. Without one, calls are dropped. */
export function openChannel(onEvent: (name: string, args: unknown[]) => void) {
  const { extension_id: eid, origin, options } = readName()
  const waiting = new Map<string, Callback>()
  // Ids must differ from the previous document's, whose answers may still be on their way.
  const prefix = Math.random().toString(36).slice(2)
  let count = 0
  const newId = () => `${prefix}${++count}`

  function post(message: object): void {
    // Apps pass objects that hold functions, which `postMessage` rejects and JSON drops.
    if (origin) parent.postMessage(JSON.parse(JSON.stringify({ ...message, eid })), origin)
  }

  /** `name` is `module.method`. A function at the end of `args` gets the answer. */
  function send(name: string, args: unknown[], on?: Pick<XdmRequest, '_cls' | '_id'>): void {
    const [mod, fn] = name.split('.')
    const last = args.at(-1)
    const mid = typeof last === 'function' ? newId() : undefined
    if (mid) waiting.set(mid, last as Callback)
    const given = mid ? args.slice(0, -1) : [...args]
    while (given.length > 0 && given.at(-1) === undefined) given.pop()
    post({ type: 'req', mod, fn, args: given, mid, ...on })
  }

  addEventListener('message', ({ source, origin: sender, data }: MessageEvent<XdmHostMessage>) => {
    if (source !== parent || sender !== origin) return
    if (data?.type === 'evt') onEvent(data.etyp, [data.evnt].flat())
    if (data?.type !== 'resp') return
    const callback = waiting.get(data.mid)
    waiting.delete(data.mid)
    callback?.(...data.args)
  })
  post({ type: 'init' })

  return {
    options,
    send,
    method:
      (name: string) =>
      (...args: unknown[]) =>
        send(name, args),

    ask: <Answer>(name: string, ...args: unknown[]) =>
      new Promise<Answer>((resolve, reject) => {
        send(name, [
          ...args,
          (error: unknown, answer: Answer) => (error ? reject(error) : resolve(answer)),
        ])
      }),

    /** Creates an object that lives in the host, such as a flag. `name` is `module.class`. */
    create(name: string, args: unknown[], methods: readonly string[] = []) {
      const [mod, _cls] = name.split('.')
      const on = { _cls, _id: newId() }
      send(`${mod}.constructor`, args, on)
      const members = methods.map((fn) => [fn, () => send(`${mod}.${fn}`, [], on)])
      return { ...on, ...Object.fromEntries(members) }
    },
  }
}
