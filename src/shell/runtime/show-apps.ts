import type { Session } from '../../api/contract/auth.ts'
import type { PageView } from '../../api/contract/pages.ts'
import type { PageAddress } from '../../model/address.ts'
import { setLayout } from './boot-data.ts'
import { layoutOf } from './first-frames.ts'
import { host } from './platform.ts'

/**
 * Tells the host which modules the registry has answered with, and sets the layout that makes room
 * for those in `view`, which may have more because of drafts.
 */
export function showApps(
  address: PageAddress,
  answer: PageView | undefined,
  session: Session | undefined,
  view = answer,
): void {
  const { resource, tab, isOverview } = address
  if (!resource || !session) {
    setLayout('page')
    host.show(undefined)
    return
  }
  setLayout(view ? layoutOf(view.modules, address) : 'page')
  const { modules = [], right } = answer ?? {}
  const viewer = session.viewer?.username
  host.show({ resource, viewer, right, modules, tab, showsPanels: isOverview })
}
