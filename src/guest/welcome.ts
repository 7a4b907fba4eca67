import type { Context } from '../protocol/context.ts'
import { PROTOCOL_VERSION, type Welcome } from '../protocol/methods.ts'

/** Resolves to the context in the host's `Welcome`. It never settles if the host sends none. */
export function awaitWelcome(hosts: string[], signal: AbortSignal): Promise<Context> {
  return new Promise((resolve) => {
    const listen = ({ source, origin, data }: MessageEvent<Partial<Welcome> | null>) => {
      const isHost = source === parent && (hosts.includes('*') || hosts.includes(origin))
      if (isHost && data?.orielProtocol === PROTOCOL_VERSION && data.context) resolve(data.context)
    }
    addEventListener('message', listen, { signal })
  })
}
