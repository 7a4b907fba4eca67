import { createBridgeClient } from '../../api/bridge-client.ts'
import { type Send, send } from '../../api/http.ts'
import { setRegistryUrl } from '../../host/frame/elements.ts'
import { createHost, type Host } from '../../host/host.ts'
import { readAppearance } from '../../host/ui/appearance.ts'
import { createInjector } from '../../host/user-apps/injector.ts'
import { isProtectedPath, signInPath, tabPath } from '../../model/address.ts'
import { inForge } from '../../model/resource.ts'
import { asksForSafeMode } from '../../model/user-assets.ts'
import { readPageData, slot } from './boot-data.ts'
import { answerEntryRequests } from './entry-codes.ts'
import { createNavigate } from './navigate.ts'
import { togglePalette } from './palette-store.ts'

// This file creates the objects that live as long as the document, outside React.

export const pageData = readPageData()

/** This is read only once, so that safe mode lasts until the next page load. */
export const isSafeMode = asksForSafeMode(location)
export const isProtectedPage = isProtectedPath(location.pathname)

export const navigate = createNavigate(() => host)

/** Fires `failure` when a call for an app fails, which may be the first sign of an expired session. */
export const bridgeCalls = new EventTarget()
const sendForApp: Send = (...call) =>
  send<never>(...call).catch((error) => {
    bridgeCalls.dispatchEvent(new ErrorEvent('failure', { error }))
    throw error
  })
setRegistryUrl(location.origin)

export const host: Host = createHost({
  slots: { tabs: slot('tabs'), panels: slot('panels'), overlays: document.body },
  appearance: readAppearance(document.documentElement),
  driver: {
    ...createBridgeClient(sendForApp),
    navigate,
    linkTo: ({ resource, module }, route) => tabPath(inForge(resource), module.id, route),
    setRoute: ({ resource, module }, route, { replace }) =>
      void navigate(tabPath(inForge(resource), module.id, route), { replace, keepScroll: true }),
  },
  shortcuts: { 'Mod+k': togglePalette },
  signIn: () => void open(signInPath(location), '_blank', 'noopener'),
  headStarts: window.orielHeadStarts,
})
delete window.orielHeadStarts
answerEntryRequests()

export const injector = isSafeMode || isProtectedPage ? undefined : createInjector(host.toast)
