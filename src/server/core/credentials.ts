import { createHash, randomBytes, randomUUID } from 'node:crypto'
import type { NewToken, Token } from '../../api/contract/auth.ts'
import { OrielError } from '../../model/error.ts'
import { fromNow, SECOND } from '../lib/time.ts'
import type { Store, Tables } from '../store/tables.ts'
import { isDisabled } from './accounts.ts'
import { audit } from './audit.ts'
import type { User } from './forge.ts'

export const SESSION_SECONDS = 30 * 24 * 60 * 60
/** Every token that Oriel gives out starts with this. */
export const SECRET_PREFIX = 'oriel_'
const MAX_TOKENS_PER_USER = 100

type CredentialKind = Tables['credentials']['kind']

/** Secrets are 256 random bits, so a fast hash is enough to protect them if the database leaks. */
export function hashSecret(secret: string): string {
  return createHash('sha256').update(secret).digest('hex')
}

export function newSecret(prefix: string): string {
  return `${SECRET_PREFIX}${prefix}_${randomBytes(32).toString('base64url')}`
}

async function issue(
  store: Store,
  user: User,
  kind: CredentialKind,
  name: string,
  expiresAt: string | null,
): Promise<NewToken> {
  if (await isDisabled(store, user.id))
    throw new OrielError('forbidden', `The account ${user.username} is disabled.`)
  const token = newSecret(kind)
  const issued = { id: randomUUID(), name, createdAt: fromNow() }
  await store
    .insertInto('credentials')
    .values({ ...issued, kind, userId: user.id, secretHash: hashSecret(token), expiresAt })
    .execute()
  return { ...issued, token }
}

export async function openSession(store: Store, user: User): Promise<string> {
  await store
    .deleteFrom('credentials')
    .where('userId', '=', user.id)
    .where('expiresAt', '<', fromNow())
    .execute()
  return (await issue(store, user, 'session', '', fromNow(SESSION_SECONDS * SECOND))).token
}

export async function closeSession(store: Store, secret: string): Promise<void> {
  await store.deleteFrom('credentials').where('secretHash', '=', hashSecret(secret)).execute()
}

/** `isByCommand` is for a token that is made on the server, and not by its user. */
export async function createToken(
  store: Store,
  user: User,
  name: string,
  { isByCommand = false } = {},
): Promise<NewToken> {
  if ((await listTokens(store, user)).length >= MAX_TOKENS_PER_USER) {
    throw new OrielError(
      'conflict',
      `You have reached the limit of ${MAX_TOKENS_PER_USER} tokens. Revoke one first.`,
    )
  }
  return store.transaction().execute(async (transaction) => {
    const subject = { user: user.username, details: { name } }
    await audit(transaction, isByCommand ? undefined : user, 'token.created', subject)
    return issue(transaction, user, 'token', name, null)
  })
}

export function listTokens(store: Store, user: User): Promise<Token[]> {
  return store
    .selectFrom('credentials')
    .select(['id', 'name', 'createdAt'])
    .where((where) => where.and({ userId: user.id, kind: 'token' }))
    .orderBy('createdAt', 'desc')
    .execute()
}

export function revokeToken(store: Store, user: User, id: string): Promise<void> {
  return store.transaction().execute(async (transaction) => {
    const details = await transaction
      .deleteFrom('credentials')
      .where((where) => where.and({ id, userId: user.id, kind: 'token' }))
      .returning('name')
      .executeTakeFirst()
    if (!details) throw new OrielError('not-found', 'You have no such token.')
    await audit(transaction, user, 'token.revoked', { user: user.username, details })
  })
}

/** Finds the user that a session or a token belongs to, unless it has expired. */
export function findUserBySecret(
  store: Store,
  kind: CredentialKind,
  secret: string,
): Promise<User | undefined> {
  return store
    .selectFrom('credentials')
    .innerJoin('users', 'users.id', 'credentials.userId')
    .select(['users.id', 'users.username'])
    .where((where) => where.and({ kind, secretHash: hashSecret(secret) }))
    .where((where) => where('expiresAt', 'is', null).or('expiresAt', '>', fromNow()))
    .executeTakeFirst()
}
