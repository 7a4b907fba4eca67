import { panelsInView } from '../../host/frame/early-frame.ts'
import type { PageAddress } from '../../model/address.ts'
import type { PageModule } from '../../model/page.ts'
import type { Layout } from './boot-data.ts'

// The boot script runs before the stylesheet arrives, so these pixel sizes repeat its layout. If
// they are wrong, a frame only starts earlier or later than it should.
const TWO_COLUMNS_FROM = 900
const FIRST_PANEL_TOP = 196

export function openTabIn(
  modules: PageModule[] = [],
  { tab }: PageAddress,
): PageModule | undefined {
  return modules.find(({ id, type }) => type === 'tab' && id === tab?.id)
}

export function layoutOf(modules: PageModule[], address: PageAddress): Layout {
  if (openTabIn(modules, address)) return 'tab'
  return address.isOverview ? 'overview' : 'page'
}

/** The modules that the viewer sees without scrolling or clicking. */
export function modulesInView(modules: PageModule[], address: PageAddress): PageModule[] {
  const tab = openTabIn(modules, address)
  if (tab) return [tab]
  if (!address.isOverview || innerWidth < TWO_COLUMNS_FROM) return []
  return panelsInView(modules, FIRST_PANEL_TOP)
}
