import { getAppsDomain } from '../../../api/contract/apps-domain.ts'
import type { Deps } from '../../core/deps.ts'
import { createRouter } from '../../core/router.ts'

export function appsDomainRoutes({ settings }: Deps<'settings'>) {
  const domain = settings.packages.domain ?? null
  return createRouter().openapi(getAppsDomain, (c) => c.json({ domain }, 200))
}
