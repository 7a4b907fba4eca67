import * as contract from '../../api/contract/admin/health.ts'
import type { Deps } from '../core/deps.ts'
import { createRouter } from '../core/router.ts'
import { hiddenApps, withdrawnApps } from './health/apps.ts'
import { failingDeliveries } from './health/deliveries.ts'
import { failedInstalls, failedServices } from './health/packages.ts'
import { failedDeploys, missingRepos } from './health/repos.ts'

/** Reports only what the store has recorded. It calls no app, and reads no disk. */
export function healthRoutes({ store, settings }: Deps<'store' | 'settings'>) {
  return createRouter().openapi(contract.getHealth, async (c) => {
    const health = {
      deliveries: await failingDeliveries(store),
      installs: await failedInstalls(store),
      services: await failedServices(store),
      deploys: await failedDeploys(store),
      withdrawnApps: await withdrawnApps(store),
      hiddenApps: await hiddenApps(store, settings.products),
      missingRepos: await missingRepos(store),
    }
    return c.json(health, 200)
  })
}
