import { createEntryClient } from '../../api/entry-client.ts'
import type { Send } from '../../api/http.ts'
import { ASK_FOR_ENTRY } from '../../model/entry.ts'

/**
 * Gives a package's frame, however deep it lies, the code to its private routes. The browser
 * vouches for the origin that asks, and delivers the answer to no other.
 */
export function answerEntryRequests(send: Send): void {
  const { createEntryCode } = createEntryClient(send)
  const asking = new WeakSet<MessageEventSource>()
  addEventListener('message', async ({ data, origin, source }) => {
    if (data !== ASK_FOR_ENTRY || !source || origin === 'null' || asking.has(source)) return
    asking.add(source)
    const answer = await createEntryCode(origin).catch(() => ({}))
    asking.delete(source)
    source.postMessage({ type: ASK_FOR_ENTRY, ...answer }, { targetOrigin: origin })
  })
}
