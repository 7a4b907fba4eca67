import { createBridgeClient } from '../api/bridge-client.ts'
import { createSend } from '../api/http.ts'
import { createHost, createInjector, readAppearance } from '../host/index.ts'
import { isProtectedPath } from '../model/address.ts'
import { readPageData, slot } from './boot-data.ts'

/** What lives as long as the document, outside React. */

export const pageData = readPageData()
export const send = createSend()

/** Read once: a document that began without user apps stays without them. */
export const isSafeMode = new URLSearchParams(location.search).get('safe') === '1'
export const isProtectedPage = isProtectedPath(location.pathname)

export const host = createHost({
  slots: { tabs: slot('tabs'), panels: slot('panels'), overlays: document.body },
  appearance: readAppearance(document.documentElement),
  driver: createBridgeClient(send),
  headStart: window.orielHeadStart,
})
delete window.orielHeadStart

export const injector = isSafeMode || isProtectedPage ? undefined : createInjector(host.toast)
