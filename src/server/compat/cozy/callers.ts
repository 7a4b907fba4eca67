import type { Context } from 'hono'
import { covers } from '../../../model/consent-items.ts'
import { OrielError } from '../../../model/error.ts'
import type { VERBS } from '../../../model/permissions.ts'
import type { Actor } from '../../core/callers.ts'
import { signedIn } from '../../core/identify.ts'
import type { Env } from '../../core/router.ts'
import {
  findUserPackage,
  isRunning,
  type RunningPackage,
} from '../../packages/records/user-packages.ts'
import type { Store } from '../../store/tables.ts'
import { APPS_DOCTYPE, appDocumentId } from './manifest.ts'

/** The package whose token the request carries. */
export async function callingApp(store: Store, c: Context<Env>): Promise<RunningPackage> {
  const pkg = c.var.app && (await findUserPackage(store, 'id', c.var.app.appId))
  if (isRunning(pkg)) return pkg
  if (!c.var.app) signedIn(c.var.viewer)
  throw new OrielError('forbidden', 'This needs the token of an installed app.')
}

/**
 * The user whose packages a request is about: the viewer, or the calling app's owner. An app needs
 * a permission on `io.cozy.apps`, except to read its own entry.
 */
export async function ownerFor(store: Store, c: Context<Env>, slug?: string): Promise<Actor> {
  if (!c.var.app) return signedIn(c.var.viewer)
  const { app, slug: own, ownerId, owner } = await callingApp(store, c)
  const verb = (c.req.method === 'HEAD' ? 'GET' : c.req.method) as (typeof VERBS)[number]
  const needed = { key: '', type: APPS_DOCTYPE, verbs: [verb] }
  const equivalents = slug
    ? [
        { ...needed, values: [appDocumentId(slug)] },
        { ...needed, selector: 'slug', values: [slug] },
      ]
    : [needed]
  const isDeclared = app.dataAccess?.some((rule) => equivalents.some((item) => covers(rule, item)))
  // An app never has the operator's rights, whoever installed it.
  if (isDeclared || (verb === 'GET' && slug === own))
    return { id: ownerId, username: owner, isOperator: false }
  const message = `The app’s permissions lack ${verb} on ${APPS_DOCTYPE}.`
  throw new OrielError('permission-denied', message)
}
