import { randomBytes } from 'node:crypto'
import type { SignInRequestPage } from '../../../api/contract/admin/people.ts'
import { OrielError } from '../../../model/error.ts'
import { type Paging, rangeOf, toPage } from '../../lib/http/paging.ts'
import { DAY, fromNow } from '../../lib/time.ts'
import type { Store, Tables } from '../../store/tables.ts'
import { type Login, loginsOf } from './logins.ts'

const LIFETIME_MS = 7 * DAY

export type SignInRequest = Tables['signInRequests']

/** Records that someone waits for approval, and returns the code that they give the operator. */
export async function recordRequest(
  store: Store,
  request: Omit<SignInRequest, 'code' | 'askedAt'>,
): Promise<string> {
  await store.deleteFrom('signInRequests').where('askedAt', '<', fromNow(-LIFETIME_MS)).execute()
  const row = { ...request, askedAt: fromNow() }
  const { code } = await store
    .insertInto('signInRequests')
    .values({ ...row, code: randomBytes(5).toString('hex') })
    .onConflict((conflict) => conflict.columns(['issuer', 'subject']).doUpdateSet(row))
    .returning('code')
    .executeTakeFirstOrThrow()
  return code
}

function selectRequests(store: Store) {
  return store
    .selectFrom('signInRequests')
    .selectAll()
    .where('askedAt', '>=', fromNow(-LIFETIME_MS))
    .orderBy('username')
    .orderBy('askedAt')
}

export const listRequests = (store: Store) => selectRequests(store).execute()

export async function pageOfRequests(store: Store, paging: Paging): Promise<SignInRequestPage> {
  const { skip, limit } = rangeOf(paging)
  const rows = await selectRequests(store).offset(skip).limit(limit).execute()
  const { items, next } = toPage(rows, paging)
  const requests = []
  for (const request of items)
    requests.push({ ...request, isTaken: (await loginsOf(store, request.username)).length > 0 })
  return { requests, next }
}

/** The login of the person who was shown `code`. */
export async function getRequest(store: Store, code: string): Promise<Login> {
  const request = await selectRequests(store).where('code', '=', code).executeTakeFirst()
  if (request) return { issuer: request.issuer, subject: request.subject }
  throw new OrielError('not-found', 'No sign-in waits under that code.')
}

/** The person is listed again if they try again. */
export async function dismissRequest(store: Store, code: string): Promise<void> {
  await getRequest(store, code)
  await store.deleteFrom('signInRequests').where('code', '=', code).execute()
}
