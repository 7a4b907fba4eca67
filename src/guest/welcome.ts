import type { Context } from '../protocol/context.ts'
import { PROTOCOL_VERSION, type Welcome } from '../protocol/methods.ts'

export const isFromHost = ({ source, origin }: MessageEvent, hosts: string[]) =>
  source === parent && (hosts.includes('*') || hosts.includes(origin))

/** Resolves to the context in the host's `Welcome`. It never settles if the host sends none. */
export function awaitWelcome(hosts: string[], signal: AbortSignal): Promise<Context> {
  return new Promise((resolve) => {
    const listen = (event: MessageEvent<Partial<Welcome> | null>) => {
      const { orielProtocol, context } = event.data ?? {}
      if (isFromHost(event, hosts) && orielProtocol === PROTOCOL_VERSION && context)
        resolve(context)
    }
    addEventListener('message', listen, { signal })
  })
}
