import { DEFAULT_PANEL_HEIGHT } from '../../model/limits.ts'
import type { PageModule } from '../../model/page.ts'
import { BROWSER_FEATURES } from '../../model/permissions.ts'
import { sharesCookiesWithHost } from '../../model/urls.ts'
import { element } from '../ui/dom.ts'

/** Forbids top navigation and modals. A frame keeps its own origin, which is never the host's. */
export const SANDBOX = 'allow-scripts allow-same-origin allow-forms allow-popups allow-downloads'

/** The app's permissions that are browser features, for an iframe's `allow` attribute. */
export const featuresOf = ({ permissions }: PageModule['app']) =>
  permissions.filter((name) => BROWSER_FEATURES.includes(name))

export function createWrapper(module: PageModule, placement: string): HTMLElement {
  return element('div', {
    class: 'oriel-frame',
    'data-oriel-frame': module.id,
    'data-placement': placement,
    'data-state': 'loading',
  })
}

export function createIframe(module: PageModule, moreFeatures: string[] = []): HTMLIFrameElement {
  // The registry checks this too, but it cannot know every hostname that serves this page.
  const url = new URL(module.url)
  if (!/^https?:$/.test(url.protocol) || sharesCookiesWithHost(url, new URL(location.href))) {
    throw new Error('An app must be served over http(s), from another hostname than this page.')
  }
  return element('iframe', {
    title: `${module.label} (${module.app.name})`,
    sandbox: SANDBOX,
    allow: [...featuresOf(module.app), ...moreFeatures].join('; '),
    referrerpolicy: 'no-referrer',
    src: module.url,
  })
}

/** Reserves a frame's height until its page asks for one. A tab needs none: it fills the page. */
export function reserveHeight(wrapper: HTMLElement, module: PageModule, placement: string): number {
  const pixels = placement === 'tab' ? 0 : (module.height ?? DEFAULT_PANEL_HEIGHT)
  wrapper.style.setProperty('--oriel-reserved-height', `${pixels}px`)
  return pixels
}
