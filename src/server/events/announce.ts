import type { HostEvent } from '../capability.ts'
import type { Services } from '../services.ts'
import type { Store } from '../store/tables.ts'

/** Tells every capability of an event, in the transaction that records its cause. */
export async function announce(
  { capabilities }: Services,
  transaction: Store,
  event: HostEvent,
): Promise<void> {
  for (const capability of capabilities) await capability.onEvent?.(transaction, event)
}
