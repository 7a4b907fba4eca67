import Ajv from 'ajv-draft-04'
import type { Context } from 'hono'
import { HOST_TYPES } from '../../../../formats/check/definitions.ts'
import type { App } from '../../../../model/app.ts'
import { messageOf, OrielError } from '../../../../model/error.ts'
import { isAmongTargets } from '../../../apps/installations/app-access.ts'
import type { Deps } from '../../../core/deps.ts'
import type { HostEvent } from '../../../core/hooks.ts'
import { createRouter, type Env } from '../../../core/router.ts'
import { withTimeLimit } from '../../../lib/time-limit.ts'
import { installationOf, readJson } from './input.ts'
import { findAccount, openNamed } from './lookup.ts'

/** The app writes its schema's regular expressions, and one of them could run for years. */
const CHECK_DEADLINE_MS = 1000
const HOST_EVENT = /^(repo|pullrequest|issue|project|profile):/i

type Payload = Record<string, unknown>

/** Lets an app raise the events that it declares, for the other apps on the same account. */
export function customEventRoutes(deps: Deps<'store' | 'forge' | 'hooks'>) {
  /** The repository that the payload names, or else what the app is installed on. */
  async function subjectOf(c: Context<Env>, payload: Payload): Promise<HostEvent['resource']> {
    const { targets, caller } = installationOf(c)
    const account = await findAccount(deps, c.req.param('user'))
    if (account.id !== caller.user?.id)
      throw new OrielError('permission-denied', `The app is not installed on ${account.username}.`)
    const own = targets.find(({ kind }) => kind === 'repo')
    const uuid = Object(payload.repository).uuid ?? (own && `{${own.id}}`)
    if (!uuid)
      return { kind: 'profile', id: account.id, ownerId: account.id, name: account.username }

    // Naming the repository reads nothing from it, so the app need not have the scope itself.
    const reader = { viewer: undefined, app: { ...caller, scopes: ['repository'] } }
    const repo = await openNamed(deps, reader, { owner: account.username, repo: String(uuid) })
    if (!isAmongTargets(targets, repo))
      throw new OrielError('permission-denied', `The app is not installed on ${repo.fullName}.`)
    return { kind: 'repo', id: repo.id, ownerId: repo.ownerId, name: repo.fullName }
  }

  return createRouter().post('/addon/users/:user/events/:event', async (c) => {
    const { app, isFrame } = installationOf(c)
    if (isFrame) throw new OrielError('forbidden', 'Only the app’s server may raise its events.')
    const { name, schema } = findDeclared(app, c.req.param('event'))
    const data = checkPayload(app, schema, await readJson(c))
    const event = { name, data, resource: await subjectOf(c, data) }
    await deps.store.transaction().execute((transaction) => deps.hooks.onEvent(transaction, event))
    return c.body(null, 204)
  })
}

/** An event's name always starts with its app's key, so that no app can pass for another. */
function findDeclared({ key: appKey, events = [] }: App, asked: string) {
  const qualify = (key: string) => (key.startsWith(`${appKey}:`) ? key : `${appKey}:${key}`)
  const name = qualify(asked)
  const declared = events.find(({ key }) => qualify(key) === name)
  if (!declared)
    throw new OrielError('not-found', `The app declares no event "${asked.slice(0, 128)}".`)
  if (HOST_EVENT.test(name) || !/^[\x21-\x7e]+$/.test(name))
    throw new OrielError('forbidden', `"${name}" cannot be the name of an app’s event.`)
  return { name, schema: declared.schema ?? {} }
}

function checkPayload({ definitions }: App, schema: object, payload: unknown): Payload {
  const hostTypes = Object.fromEntries(HOST_TYPES.map((name) => [name, { type: 'object' }]))
  const whole = { type: 'object', allOf: [schema], definitions: { ...hostTypes, ...definitions } }
  function findFaults() {
    const ajv = new Ajv({ strict: false, logger: false, validateSchema: false })
    return ajv.validate(whole, payload) ? '' : ajv.errorsText(ajv.errors, { dataVar: 'payload' })
  }
  let faults: string
  try {
    faults = withTimeLimit(CHECK_DEADLINE_MS, findFaults)
  } catch (error) {
    throw new OrielError(
      'invalid-descriptor',
      `The event’s schema cannot be applied: ${messageOf(error)}`,
    )
  }
  if (!faults) return payload as Payload
  throw new OrielError('invalid-argument', `The event does not match its schema: ${faults}.`)
}
