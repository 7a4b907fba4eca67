import type { Session } from '../api/contract/auth.ts'
import type { PageView } from '../api/contract/pages.ts'
import type { Address } from '../model/address.ts'
import type { PageModule } from '../model/page.ts'
import { setLayout } from './boot-data.ts'
import { host } from './platform.ts'

export function openTabIn(view: PageView | undefined, { tab }: Address): PageModule | undefined {
  return view?.modules.find(({ id, type }) => type === 'tab' && id === tab?.id)
}

/** Tells the host what the page holds, and makes room for it. */
export function showApps(
  address: Address,
  view: PageView | undefined,
  session: Session | undefined,
): void {
  const { resource, tab, isOverview } = address
  if (!resource || !view || !session) {
    setLayout('page')
    host.show(undefined)
    return
  }
  setLayout(openTabIn(view, address) ? 'tab' : isOverview ? 'overview' : 'page')
  host.show({
    resource,
    viewer: session.viewer?.username,
    modules: view.modules,
    tab,
    showsPanels: isOverview,
  })
}
