import type { WrittenView } from '../api/written-view.ts'
import { type EarlyFrame, panelsInView, startEarlyFrame } from '../host/frame/early-frame.ts'
import { setRegistryUrl } from '../host/frame/elements.ts'
import { element } from '../host/ui/dom.ts'
import type { PageModule } from '../model/page.ts'
import type { OrielElement } from './base-element.ts'
import rules from './boot.css?inline'
import { linkedTab, urlPartOf } from './deep-link.ts'
import { createHiding } from './hiding.ts'
import { addTokens, attachIsolatedRoot, sheetOf } from './styles.ts'

const WAITING = ':is(oriel-tabs, oriel-panels)[data-view]:not(:defined)'
/** How long early frames wait for the embed's script. */
const DEADLINE_MS = 10_000

/**
 * The embed's boot path, for markup from `GET /api/v1/embed`. Like the shell's (src/shell/boot.ts),
 * it lets an app's frame load at the same time as the host, and not after it.
 *
 * 1. The server writes the element with its modules in `data-view`, and inlines this function.
 * 2. This function gives the element its shadow tree, and starts the first frames in it. It leaves
 *    them in the element's `headStart`.
 * 3. The embed's script defines the element. That keeps the shadow tree, since moving an iframe
 *    reloads it, and shows the written view. Its host takes the frames over.
 *
 * If the element is defined already, or the page's policy blocks this script, there is no step 2.
 * The written view still saves the call for the modules.
 */
export function boot(registryUrl: string): void {
  setRegistryUrl(registryUrl)
  for (const host of document.querySelectorAll<OrielElement>(WAITING)) {
    if (host.shadowRoot) continue
    const isTabs = host.localName === 'oriel-tabs'
    const slot = element('div', { class: isTabs ? 'tabs' : 'panels' })
    addTokens()
    attachIsolatedRoot(host).append(slot)
    ;(slot.getRootNode() as ShadowRoot).adoptedStyleSheets.push(sheetOf(rules))

    const { view, urls }: WrittenView = JSON.parse(host.dataset.view ?? '')
    // The page's stylesheets may not have arrived, so where the element will be is not known.
    const modules = isTabs ? openTab(host, view.modules) : panelsInView(view.modules, 0)
    const frames = modules.flatMap((module) => startFrame(module, urls[module.id], slot) ?? [])
    if (frames[0] && host.hasAttribute('bar')) hideContentBehind(frames[0], host)
    host.headStart = { slot, frames }
    setTimeout(() => host.matches(':defined') || abandon(frames), DEADLINE_MS)
  }
}

function startFrame(module: PageModule, url: string | undefined, slot: HTMLElement) {
  try {
    return url ? startEarlyFrame({ ...module, url }, slot) : undefined
  } catch {
    // The host will hit the same error when it starts the frame, and can show it on a card.
    return undefined
  }
}

/** Hides the product's own content, until the element does so or the frame is given up. */
function hideContentBehind(frame: EarlyFrame, host: HTMLElement): void {
  const hide = createHiding()
  const { handOver } = frame
  hide(host.getAttribute('content'))
  frame.handOver = () => {
    hide(null)
    return handOver()
  }
}

/** Leaves the page as it would be without apps. An element that is defined later starts its own. */
function abandon(frames: EarlyFrame[]): void {
  for (const { handOver, wrapper } of frames.splice(0)) {
    handOver()
    wrapper.remove()
  }
}

function openTab(host: HTMLElement, modules: PageModule[]): PageModule[] {
  const tabs = modules.filter(({ type }) => type === 'tab')
  const linked = tabs.find(({ id }) => id === linkedTab(urlPartOf(host))?.id)
  return linked ? [linked] : tabs.slice(0, host.hasAttribute('bar') ? 0 : 1)
}
