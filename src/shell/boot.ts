import { giveHeadStart } from '../host/frame/head-start.ts'
import { element } from '../host/ui/dom.ts'
import { parseAddress } from '../model/address.ts'
import { isConnectApp } from '../model/connect-app.ts'
import { readPageData, setLayout, slot } from './runtime/boot-data.ts'
import { layoutOf, modulesInView } from './runtime/first-frames.ts'
import { applyTheme } from './runtime/theme.ts'

/** Inlined in the HTML. `files` are the shell's scripts, the entry first. */
export function boot([entry, ...files]: string[]): void {
  applyTheme()
  try {
    startFrames()
  } catch {
    // The host meets the same fault, and has a card to show it on.
  }
  if (entry) document.head.append(element('script', { type: 'module', src: entry }))
  for (const href of files) document.head.append(element('link', { rel: 'modulepreload', href }))
}

function startFrames(): void {
  const { view } = readPageData()
  if (!view) return
  const address = parseAddress(location)
  setLayout(layoutOf(view.modules, address))
  window.orielHeadStarts = []
  for (const module of modulesInView(view.modules, address)) {
    // A Connect app's frame has to wait for its token.
    if (isConnectApp(module.app)) continue
    const parent = slot(module.type === 'tab' ? 'tabs' : 'panels')
    window.orielHeadStarts.push(giveHeadStart(module, parent))
  }
}
