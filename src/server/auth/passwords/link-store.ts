import { randomUUID } from 'node:crypto'
import type { LinkKind, NewLink } from '../../../api/contract/passwords.ts'
import { hashSecret, newSecret } from '../../core/credentials.ts'
import { DAY, fromNow } from '../../lib/time.ts'
import type { Store, Tables } from '../../store/tables.ts'

export type Link = Tables['passwordLinks']

const LIFETIMES: Record<LinkKind, number> = { setup: DAY, join: 7 * DAY, reset: DAY }
const KEPT_AFTER_EXPIRY = 30 * DAY

/** The secret is the URL's fragment, which browsers put in no request and no `Referer`. */
export async function issueLink(
  store: Store,
  origin: string,
  link: Pick<Link, 'kind'> & Partial<Pick<Link, 'username' | 'createdBy'>>,
): Promise<NewLink & { id: string }> {
  const secret = newSecret(link.kind)
  const issued = { id: randomUUID(), expiresAt: fromNow(LIFETIMES[link.kind]) }
  await store
    .deleteFrom('passwordLinks')
    .where('expiresAt', '<', fromNow(-KEPT_AFTER_EXPIRY))
    .execute()
  await store
    .insertInto('passwordLinks')
    .values({
      ...link,
      ...issued,
      secretHash: hashSecret(secret),
      state: 'open',
      createdAt: fromNow(),
    })
    .execute()
  return { ...issued, url: `${origin}/-/${link.kind}#${secret}` }
}

export function findLink(store: Store, kind: LinkKind, secret: string): Promise<Link | undefined> {
  return store
    .selectFrom('passwordLinks')
    .selectAll()
    .where((where) => where.and({ kind, secretHash: hashSecret(secret) }))
    .executeTakeFirst()
}

export const openInvitations = (store: Store) =>
  store
    .selectFrom('passwordLinks')
    .where((where) => where.and({ kind: 'join', state: 'open' }))
    .where('expiresAt', '>', fromNow())

/** Ends the open links that match, and returns them. Of two callers at once, only one gets each. */
export function endLinks(
  store: Store,
  match: Partial<Pick<Link, 'id' | 'kind' | 'username' | 'createdBy'>>,
  state: 'used' | 'withdrawn',
): Promise<Link[]> {
  return store
    .updateTable('passwordLinks')
    .set({ state })
    .where((where) => where.and({ ...match, state: 'open' }))
    .returningAll()
    .execute()
}
