import type { Context } from 'hono'
import { OrielError } from '../../../../model/error.ts'
import { hasRight } from '../../../../model/rights.ts'
import { isAmongTargets, requireScope } from '../../../apps/installations/app-access.ts'
import type { Deps } from '../../../core/deps.ts'
import { createRouter, type Env } from '../../../core/router.ts'
import { commitAt } from '../../../forge/routes/content.ts'
import { readEntry, writeEntry } from '../../../pages/bridge/storage.ts'
import { installationOf, readJson } from './input.ts'
import { findAccount, openNamed, REPO } from './lookup.ts'

/** What a property belongs to. Each repository and account has its own bucket and quota. */
interface PropertyOwner {
  ownerId: string
  /** Sets a commit's properties apart from its repository's. */
  prefix: string
  mayWrite: boolean
}

const isReadOnly = (value: unknown) =>
  [Object(value)._attributes].flat().some((attribute) => attribute === 'read_only')

/** An app's own values on a repository, a commit or an account, in its installation's storage. */
export function propertyRoutes(deps: Deps<'store' | 'forge'>) {
  const { store } = deps

  async function onRepo(c: Context<Env>): Promise<PropertyOwner> {
    const repo = await openNamed(deps, c.var, c.req.param())
    if (!isAmongTargets(installationOf(c).targets, repo))
      throw new OrielError('permission-denied', `The app is not installed on ${repo.fullName}.`)
    const revision = c.req.param('revision')
    const prefix = revision ? `${await commitAt(repo, revision)}/` : ''
    return { ownerId: `repo:${repo.id}`, prefix, mayWrite: hasRight(repo.right, 'write') }
  }

  async function onAccount(c: Context<Env>): Promise<PropertyOwner> {
    const { caller, isFrame } = installationOf(c)
    requireScope(caller, 'account')
    const { id } = await findAccount(deps, c.req.param('user'))
    if (isFrame && id !== caller.user?.id)
      throw new OrielError('permission-denied', 'A frame reaches only its viewer’s own properties.')
    return { ownerId: `account:${id}`, prefix: '', mayWrite: true }
  }

  const serve = (open: typeof onRepo) => async (c: Context<Env>) => {
    const { id: installationId, app, isFrame } = installationOf(c)
    const { appKey, name = '' } = c.req.param()
    if (appKey !== app.key)
      throw new OrielError('permission-denied', `This app’s properties are under "${app.key}".`)
    if (!/^[\w.:-]{1,128}$/.test(name)) {
      const rule = 'up to 128 letters, digits and the marks . : _ -'
      throw new OrielError('invalid-argument', `A property’s name is ${rule}.`)
    }
    const { ownerId, prefix, mayWrite } = await open(c)
    const bucket = { installationId, ownerId }
    const { value, version } = await readEntry(store, bucket, prefix + name)
    if (c.req.method !== 'PUT' && version === 0)
      throw new OrielError('not-found', `There is no property "${name}".`)
    if (!['PUT', 'DELETE'].includes(c.req.method)) return c.json(value as object)

    const next = c.req.method === 'PUT' ? await readJson(c) : null
    if (!mayWrite) throw new OrielError('forbidden', 'This needs write rights on the repository.')
    const isGuarded = isReadOnly(value) || isReadOnly(next)
    if (isFrame && isGuarded)
      throw new OrielError('forbidden', 'Only the app’s server may write a "read_only" property.')
    // For a frame, `version` makes the write fail if the value changed after the check above.
    await writeEntry(store, bucket, prefix + name, next, isFrame ? version : undefined)
    return c.body(null, 204)
  }

  const methods = ['GET', 'PUT', 'DELETE']
  const property = 'properties/:appKey/:name'
  return createRouter()
    .on(methods, `${REPO}/${property}`, serve(onRepo))
    .on(methods, `${REPO}/commit/:revision/${property}`, serve(onRepo))
    .on(methods, `/users/:user/${property}`, serve(onAccount))
}
