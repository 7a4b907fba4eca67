import { randomBytes } from 'node:crypto'
import { DAY, fromNow } from '../../lib/time.ts'
import type { Store, Tables } from '../../store/tables.ts'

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

export function listRequests(store: Store): Promise<SignInRequest[]> {
  return store
    .selectFrom('signInRequests')
    .selectAll()
    .where('askedAt', '>=', fromNow(-LIFETIME_MS))
    .orderBy('username')
    .orderBy('askedAt')
    .execute()
}
