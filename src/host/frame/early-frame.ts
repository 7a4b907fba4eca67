import type { PageModule } from '../../model/page.ts'
import { createIframe, createWrapper, reserveHeight } from './elements.ts'

/**
 * An early frame: an iframe that began to load before the host's code arrived. The host takes it
 * over in its first `show`. The whole boot path is explained in `src/shell/boot.ts`.
 */
export interface EarlyFrame {
  module: PageModule
  wrapper: HTMLElement
  iframe: HTMLIFrameElement
  /** Stops recording, and returns the load and message events that the host has missed. */
  handOver(): Event[]
}

/** Starts a module's iframe in `slot`, and records its events until the host takes it over. */
export function startEarlyFrame(module: PageModule, slot: HTMLElement): EarlyFrame {
  const wrapper = createWrapper(module, module.type)
  const iframe = createIframe(module)
  // The guest may measure itself before the host's stylesheet has arrived.
  if (module.type === 'panel') iframe.height = `${reserveHeight(wrapper, module, module.type)}`
  const missed: Event[] = []
  const recording = new AbortController()
  const record = (event: Event) => missed.push(event)
  addEventListener('message', record, recording)
  iframe.addEventListener('load', record, recording)
  wrapper.append(iframe)
  slot.append(wrapper)

  return {
    module,
    wrapper,
    iframe,
    handOver() {
      recording.abort()
      return missed.splice(0)
    },
  }
}
