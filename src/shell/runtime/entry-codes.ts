import { createEntryCode } from '../../api/entry-client.ts'
import { ENTRY_CODE_MESSAGE } from '../../model/entry.ts'

/**
 * Answers a package's frame, at any depth, with a single-use code that opens its private routes.
 * This is safe because the browser sets the message's origin, and delivers the answer only to that
 * origin.
 */
export function answerEntryRequests(): void {
  const pending = new WeakSet<MessageEventSource>()
  addEventListener('message', async ({ data, origin, source }) => {
    if (data !== ENTRY_CODE_MESSAGE || !source || origin === 'null' || pending.has(source)) return
    pending.add(source)
    const answer = await createEntryCode(origin).catch(() => ({}))
    pending.delete(source)
    source.postMessage({ type: ENTRY_CODE_MESSAGE, ...answer }, { targetOrigin: origin })
  })
}
