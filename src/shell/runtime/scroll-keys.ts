import { slot } from './boot-data.ts'
import { host } from './platform.ts'

/** How far each key scrolls, in windows. */
const DISTANCES: Record<string, number> = {
  ArrowDown: 0.06,
  ArrowUp: -0.06,
  PageDown: 0.85,
  PageUp: -0.85,
  ' ': 0.85,
  End: 1e4,
  Home: -1e4,
}

/**
 * Hands the keys that scroll to the open tab, when the page around it has nowhere to scroll. A
 * browser would do nothing with them until the viewer has clicked in the frame.
 */
export function relayScrollKeys(): void {
  addEventListener('keydown', (event) => {
    const distance = DISTANCES[event.key]
    const iframe = slot('tabs').querySelector<HTMLElement>(':scope > :not([data-hidden]) > iframe')
    if (!distance || !iframe || event.defaultPrevented || event.altKey || event.shiftKey) return
    const isIdle =
      event.target instanceof Element && event.target.matches('body, #masthead nav > a')
    if (!isIdle || document.documentElement.scrollHeight > innerHeight) return

    // The browser sends the next press to the frame, and this one is passed on by hand.
    iframe.focus()
    const { clientHeight } = iframe
    const tab = host.frames().find(({ context }) => context.placement === 'tab' && context.visible)
    tab?.emit('scroll', { left: 0, top: distance * clientHeight, isRelative: true })
  })
}
