import { element } from '../host/dom.ts'
import { giveHeadStart } from '../host/frame/head-start.ts'
import { readPageData, setLayout, slot } from './boot-data.ts'
import { applyTheme } from './theme.ts'

/** Inlined in the HTML. `files` are the shell's scripts, the entry first. */
export function boot([entry, ...files]: string[]): void {
  applyTheme()
  try {
    const { activeTab } = readPageData()
    if (activeTab) {
      setLayout('tab')
      window.orielHeadStart = giveHeadStart(activeTab, slot('tabs'))
    }
  } catch {
    // The host meets the same fault, and has a card to show it on.
  }
  if (entry) document.head.append(element('script', { type: 'module', src: entry }))
  for (const href of files) document.head.append(element('link', { rel: 'modulepreload', href }))
}
