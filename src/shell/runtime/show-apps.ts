import type { Session } from '../../api/contract/auth.ts'
import type { PageView } from '../../api/contract/pages.ts'
import type { PageAddress } from '../../model/address.ts'
import { setLayout } from './boot-data.ts'
import { layoutOf } from './first-frames.ts'
import { host } from './platform.ts'

/** Tells the host which modules the page shows, and sets the layout that makes room for them. */
export function showApps(
  address: PageAddress,
  view: PageView | undefined,
  session: Session | undefined,
): void {
  const { resource, tab, isOverview } = address
  if (!resource || !view || !session) {
    setLayout('page')
    host.show(undefined)
    return
  }
  setLayout(layoutOf(view.modules, address))
  host.show({
    resource,
    viewer: session.viewer?.username,
    modules: view.modules,
    tab,
    showsPanels: isOverview,
  })
}
