import { DEFAULT_PANEL_HEIGHT } from '../../model/limits.ts'
import type { PageModule } from '../../model/page.ts'
import type { Permission } from '../../model/permissions.ts'
import { sharesCookiesWithHost } from '../../model/urls.ts'
import { element } from '../ui/dom.ts'

/**
 * All that a page of its own may do, but for modals and any kind of top navigation. A frame keeps
 * its own origin, which is never the host's. Its new windows have no sandbox, because a sandboxed
 * window cannot show a page that sends `Cross-Origin-Opener-Policy`.
 */
const SANDBOX =
  'allow-scripts allow-same-origin allow-forms allow-popups allow-downloads allow-popups-to-escape-sandbox allow-storage-access-by-user-activation allow-pointer-lock allow-orientation-lock allow-presentation'

/** Permissions that the browser enforces, through a frame's `allow` attribute. */
const BROWSER_FEATURES: readonly Permission[] = [
  'clipboard-write',
  'fullscreen',
  'camera',
  'microphone',
  'geolocation',
]

let relayUrl = ''

/** Says where the registry is, whose relay `authorize` needs when its popup loses its opener. */
export function setRegistryUrl(url: string): void {
  relayUrl = `${url}/api/v1/relay/`
}

/** The attributes that say what an app's iframe may do. Every such iframe takes them from here. */
export const frameAttributes = (permissions: Permission[], moreFeatures: string[] = []) => ({
  sandbox: permissions.includes('modals') ? `${SANDBOX} allow-modals` : SANDBOX,
  allow: [...permissions.filter((name) => BROWSER_FEATURES.includes(name)), ...moreFeatures].join(
    '; ',
  ),
  referrerPolicy: 'no-referrer' as const,
  // A page can read its window's name at once, also if it never connects.
  name: relayUrl,
})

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
    ...frameAttributes(module.app.permissions, moreFeatures),
    src: module.url,
  })
}

/** Reserves a frame's height until its page asks for one. A tab needs none: it fills the page. */
export function reserveHeight(wrapper: HTMLElement, module: PageModule, placement: string): number {
  const pixels = placement === 'tab' ? 0 : (module.height ?? DEFAULT_PANEL_HEIGHT)
  wrapper.style.setProperty('--oriel-reserved-height', `${pixels}px`)
  return pixels
}
