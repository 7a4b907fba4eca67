import { useEffect } from 'react'
import { rememberUsualTab, warmUsualTab } from '../../host/page/usual-tab.ts'
import type { PageAddress } from '../../model/address.ts'
import type { PageModule } from '../../model/page.ts'
import { resourceName, resourceNamed } from '../../model/resource.ts'
import { openTabIn } from '../runtime/first-frames.ts'
import { host } from '../runtime/platform.ts'

/** Starts a resource's usual tab on arrival, and remembers the tabs that the viewer opens there. */
export function useUsualTab(address: PageAddress, modules: PageModule[] | undefined): void {
  const name = modules && address.resource && resourceName(address.resource)
  const open = openTabIn(modules, address)
  // A module with a location, such as a settings page, has no link in the bar to tap.
  const openId = open?.location ? undefined : open?.id

  useEffect(() => {
    const visit = new AbortController()
    if (name) warmUsualTab(resourceNamed(name), host.warm, visit.signal)
    return () => visit.abort()
  }, [name])
  useEffect(() => {
    if (name && openId) rememberUsualTab(resourceNamed(name), openId)
  }, [name, openId])
}
