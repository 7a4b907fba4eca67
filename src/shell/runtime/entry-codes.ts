import { createEntryClient } from '../../api/entry-client.ts'
import type { Send } from '../../api/http.ts'
import { ASK_FOR_ENTRY } from '../../model/entry.ts'

/**
 * Gives a package's frame, however deep it lies, the code to its private routes. The browser
 * vouches for the origin that asks, and delivers the answer to no other.
 */
export function answerEntryRequests(send: Send): void {
  const { createEntryCode } = createEntryClient(send)
  const pending = new WeakSet<MessageEventSource>()
  addEventListener('message', async ({ data, origin, source }) => {
    if (data !== ASK_FOR_ENTRY || !source || origin === 'null' || pending.has(source)) return
    pending.add(source)
    const answer = await createEntryCode(origin).catch(() => ({}))
    pending.delete(source)
    source.postMessage({ type: ASK_FOR_ENTRY, ...answer }, { targetOrigin: origin })
  })
}
