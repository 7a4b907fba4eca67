import type { Message } from 'penpal'
import { bridgeError } from './errors.ts'
import { isFromHost } from './welcome.ts'

export type CallHost = <Result>(name: string, ...args: unknown[]) => Promise<Result>

/** How penpal describes an error. */
interface Failure {
  message: string
  penpalCode?: string
}

const namespace = 'penpal'

/**
 * Greets the host, and resolves to a function that calls it. `host/bridge/penpal-session.ts` explains
 * the handshake. This speaks penpal's protocol without the library, which would take a quarter of
 * the SDK's size budget for parts that a guest never uses.
 */
export function openChannel(
  hosts: string[],
  timeout: number,
  emit: (name: string, payload: unknown) => void,
): Promise<CallHost> {
  const { port1: port, port2: hostPort } = new MessageChannel()
  const pending = new Map<
    string,
    [resolve: (value: never) => void, reject: (error: Error) => void]
  >()
  const disconnected = () => bridgeError('disconnected', 'The connection to the host has ended.')
  const post = (message: object) => port.postMessage({ namespace, ...message })
  let calls = 0
  let isOpen = true

  const call: CallHost = (name, ...args) =>
    new Promise((resolve, reject) => {
      if (!isOpen) throw disconnected()
      const id = String(++calls)
      try {
        post({ type: 'CALL', id, methodPath: [name], args })
      } catch (error) {
        throw bridgeError('invalid-argument', (error as Error).message)
      }
      pending.set(id, [resolve, reject])
    })

  function close(): void {
    isOpen = false
    port.close()
    for (const [, reject] of pending.values()) reject(disconnected())
  }

  port.onmessage = ({ data }: MessageEvent<Message>) => {
    if (data.type === 'DESTROY') close()
    if (data.type === 'CALL') {
      // The host's only other call is its heartbeat, which needs nothing but an answer.
      if (data.methodPath[0] === 'emit') emit(data.args[0] as string, data.args[1])
      post({ type: 'REPLY', callId: data.id })
    }
    if (data.type === 'REPLY') {
      const [resolve, reject] = pending.get(data.callId) ?? []
      pending.delete(data.callId)
      if (data.isError) reject?.(toBridgeError(data.value as Failure))
      else resolve?.(data.value as never)
    }
  }
  addEventListener('pagehide', ({ persisted }) => {
    if (persisted) return
    post({ type: 'DESTROY' })
    close()
  })

  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      removeEventListener('message', onMessage)
      reject(bridgeError('timeout', `No host answered within ${timeout} ms.`))
    }, timeout)
    function onMessage(event: MessageEvent<Partial<Message> | null>): void {
      if (!isFromHost(event, hosts) || event.data?.type !== 'ACK1') return
      clearTimeout(timer)
      removeEventListener('message', onMessage)
      // The parent's origin cannot change while this frame lives, and it has just been checked.
      parent.postMessage({ namespace, type: 'ACK2' }, '*', [hostPort])
      resolve(call)
    }
    addEventListener('message', onMessage)
    // This id sorts before any of penpal's, so it is always the host that sends ACK1.
    parent.postMessage({ namespace, type: 'SYN', participantId: `!${Math.random()}` }, '*')
  })
}

const toBridgeError = ({ penpalCode = 'internal', message }: Failure) =>
  bridgeError(penpalCode, message)
