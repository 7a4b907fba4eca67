import * as contract from '../../../api/contract/packages.ts'
import { OrielError } from '../../../model/error.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { requireOperator, signedIn } from '../../core/identify.ts'
import { createRouter } from '../../core/router.ts'
import { describeUserPackage, withoutPassword } from '../records/describe.ts'
import {
  findUserPackage,
  isRunning,
  selectUserPackages,
  toUserPackage,
} from '../records/user-packages.ts'
import { enqueueRun, listRuns } from './runs.ts'
import { setTrustedSource } from './trust.ts'

/** The API to allow or forbid a package's services, start a run, and read the logs. */
export function serviceRoutes(
  deps: Deps<'store' | 'changes' | 'settings'>,
  wakeRunner: () => void,
) {
  const { store, settings } = deps

  async function getPackage({ id }: { id: string }, viewer: Actor | undefined) {
    const { id: userId, isOperator } = signedIn(viewer)
    const pkg = await findUserPackage(store, 'id', id)
    if (isRunning(pkg) && (isOperator || pkg.ownerId === userId)) return pkg
    throw new OrielError('not-found', 'There is no such package, or you may not see it.')
  }

  return createRouter()
    .openapi(contract.listPackagesWithServices, async (c) => {
      requireOperator(signedIn(c.var.viewer))
      const rows = await selectUserPackages(store)
        .where('running.hasServices', '=', 1)
        .orderBy('owner')
        .orderBy('slug')
        .execute()
      // Show the source of the running code, because that is what the operator allows.
      const packages = rows
        .map((row) => toUserPackage({ ...row, source: row.runningSource ?? row.source }))
        .map((pkg) => describeUserPackage(settings, pkg))
      return c.json({ packages }, 200)
    })
    .openapi(contract.allowServices, async (c) => {
      const operator = requireOperator(signedIn(c.var.viewer))
      const pkg = await getPackage(c.req.valid('param'), operator)
      const { runningSource } = pkg
      if (!runningSource || withoutPassword(runningSource) !== c.req.valid('json').source)
        throw new OrielError('conflict', `"${pkg.slug}" does not come from that source.`)
      await setTrustedSource(deps, operator, pkg, runningSource)
      return c.body(null, 204)
    })
    .openapi(contract.forbidServices, async (c) => {
      const operator = requireOperator(signedIn(c.var.viewer))
      const pkg = await getPackage(c.req.valid('param'), operator)
      await setTrustedSource(deps, operator, pkg, null)
      return c.body(null, 204)
    })
    .openapi(contract.listServiceRuns, async (c) => {
      const { id } = await getPackage(c.req.valid('param'), c.var.viewer)
      return c.json({ runs: await listRuns(store, id) }, 200)
    })
    .openapi(contract.runService, async (c) => {
      const { id, app, mayRunServices } = await getPackage(c.req.valid('param'), c.var.viewer)
      const { service } = c.req.valid('json')
      if (!app.services?.some(({ key }) => key === service))
        throw new OrielError('not-found', `${app.name} has no service named "${service}".`)
      if (!mayRunServices) {
        const message = `The operator has not allowed the services of ${app.name}.`
        throw new OrielError('forbidden', message)
      }
      await enqueueRun(store, id, service)
      wakeRunner()
      return c.body(null, 204)
    })
}
