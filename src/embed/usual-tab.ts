import { rememberUsualTab, warmUsualTab } from '../host/page/usual-tab.ts'
import { onAddressChange } from './address.ts'
import { linkedTab, OPENS_ELSEWHERE_ATTRIBUTE, urlPartOf } from './deep-link.ts'
import type { Embedding } from './embedding.ts'

const followed = new WeakSet<Embedding>()

/** Starts the resource's usual tab, and remembers the tabs that the viewer opens, until `signal` aborts. */
export function followUsualTab(
  embedding: Embedding,
  tabs: Element | undefined,
  signal: AbortSignal,
): void {
  if (!tabs || tabs.hasAttribute(OPENS_ELSEWHERE_ATTRIBUTE) || followed.has(embedding)) return
  followed.add(embedding)
  const { place, host } = embedding
  // A tab that opens by default is not in the address, and is nobody's choice.
  const remember = () => {
    const id = linkedTab(urlPartOf(tabs))?.id
    if (id && embedding.modules.some((module) => module.id === id))
      rememberUsualTab(place.resource, id)
  }
  warmUsualTab(place.resource, host.warm, signal)
  remember()
  onAddressChange(remember, signal)
}
