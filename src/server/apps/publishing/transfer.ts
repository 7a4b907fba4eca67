import { OrielError } from '../../../model/error.ts'
import { audit } from '../../core/audit.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { topics } from '../../store/changes.ts'
import type { Store } from '../../store/tables.ts'
import {
  credentialsOf,
  replaceClientSecret,
  replaceSigningSecret,
  revokePreviousSecret,
} from '../catalog/app-credentials.ts'
import { findKey, lockApp } from '../catalog/keys.ts'
import { notify } from '../inbox/notify.ts'
import { discardSubmission } from './submissions.ts'
import { findNewest } from './versions.ts'

/** Hands a key to another account, and tells both. The app and its installations stay as they are. */
export async function transferKey(
  deps: Deps<'store' | 'changes'>,
  key: string,
  operator: Actor,
  username: string,
): Promise<void> {
  const transfer = await deps.store.transaction().execute(async (transaction) => {
    await lockApp(transaction, key)
    const holder = await findKey(transaction, key)
    if (!holder) throw new OrielError('not-found', `There is no app with the key "${key}".`)
    const publisherId = await idOfActiveAccount(transaction, username)
    if (publisherId === holder.publisherId) return undefined

    await transaction
      .updateTable('appKeys')
      .set({ publisherId })
      .where('key', '=', holder.key)
      .execute()
    await cutOffFormerPublisher(transaction, holder.key)
    const subject = { app: key, user: username, details: { from: holder.publisher } }
    await audit(transaction, operator, 'app.transferred', subject)
    return { from: holder.publisherId, to: publisherId, app: await findNewest(transaction, key) }
  })
  if (!transfer) return

  if (transfer.app) deps.changes.publish(topics.app(transfer.app.id))
  await notify(deps, transfer.from, {
    title: `You no longer publish "${key}"`,
    body: `${operator.username} has handed its key to ${username}.`,
  })
  await notify(deps, transfer.to, {
    title: `You now publish "${key}"`,
    body: `${operator.username} has handed you its key. Its secrets were replaced, so if it has a server, give that the new ones. A certificate must be registered again, and the repository that deployed it no longer does.`,
    link: transfer.app && `/-/apps/${key}`,
  })
}

async function idOfActiveAccount(store: Store, username: string): Promise<string> {
  const account = await store
    .selectFrom('users')
    .leftJoin('accounts', 'accounts.userId', 'users.id')
    .leftJoin('logins', 'logins.userId', 'users.id')
    .select(['id', 'disabledAt'])
    // A linked forge's organisation has a login, and no account.
    .where((where) => where('accounts.userId', 'is not', null).or('subject', 'is not', null))
    .where('username', '=', username)
    .executeTakeFirst()
  if (!account) throw new OrielError('invalid-argument', `There is no account named "${username}".`)
  if (account.disabledAt)
    throw new OrielError(
      'invalid-argument',
      `The account ${username} is disabled, so it cannot publish.`,
    )
  return account.id
}

/** Ends everything by which the former publisher could still change the app, or pose as it. */
async function cutOffFormerPublisher(transaction: Store, key: string): Promise<void> {
  await transaction
    .updateTable('repoProgress')
    .set({ appKey: null })
    .where('appKey', '=', key)
    .execute()
  await transaction.deleteFrom('certificates').where('appKey', '=', key).execute()
  await discardSubmission(transaction, key)
  await replaceSigningSecret(transaction, key)
  await revokePreviousSecret(transaction, key)
  // A refresh token may stay, since using one takes the new client secret.
  await transaction
    .deleteFrom('oauthTokens')
    .where('appId', 'in', transaction.selectFrom('apps').select('id').where('key', '=', key))
    .where('kind', '!=', 'refresh')
    .execute()
  // Without a secret the app would be a public client, which anyone can claim to be.
  if ((await credentialsOf(transaction, key)).clientSecretHash)
    await replaceClientSecret(transaction, key)
}
