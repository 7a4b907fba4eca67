import { DEFAULT_PANEL_HEIGHT } from '../../model/limits.ts'
import type { PageModule } from '../../model/page.ts'
import { createIframe, createWrapper, reserveHeight } from './elements.ts'

/** A panel's header, border and gap, in pixels. */
const AROUND_PANEL = 66

/**
 * An early frame: an iframe that began to load before the host's code arrived. The host takes it
 * over in its next `show`. `src/shell/boot.ts` and `src/embed/boot.ts` explain the boot paths.
 */
export interface EarlyFrame {
  module: PageModule
  wrapper: HTMLElement
  iframe: HTMLIFrameElement
  /** Stops recording, and returns the load and message events that the host has missed. */
  handOver(): Event[]
}

/** The panels that reach into the window, if the first is `top` pixels from its top. */
export function panelsInView(modules: PageModule[], top: number): PageModule[] {
  return modules.filter(({ type, height = DEFAULT_PANEL_HEIGHT }) => {
    if (type !== 'panel' || top >= innerHeight) return false
    top += height + AROUND_PANEL
    return true
  })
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
