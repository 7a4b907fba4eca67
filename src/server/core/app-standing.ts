import { OrielError } from '../../model/error.ts'
import { isDisabled } from './accounts.ts'
import type { AppCaller } from './callers.ts'
import type { Deps } from './deps.ts'

/**
 * Refuses a valid token if its app is stopped, or if a disabled person could be behind it. A stopped
 * app gets no 401, which would make a client discard a token that may work again.
 */
export async function requireStanding(
  { store, forge }: Deps<'store' | 'forge'>,
  { appId, user, installation }: AppCaller,
) {
  // An installation goes on serving a disabled person's repositories, which others may still use.
  if (
    user &&
    !installation &&
    (!(await forge.confirmUser(user)) || (await isDisabled(store, user.id)))
  )
    throw new OrielError('unauthenticated', 'The account that this token acts for is disabled.')
  const app = await store
    .selectFrom('apps')
    .innerJoin('appKeys', 'appKeys.key', 'apps.key')
    .leftJoin('accounts as publisher', 'publisher.userId', 'appKeys.publisherId')
    .select(['withdrawnAt', 'blockedAt', 'publisher.disabledAt'])
    .where('id', '=', appId)
    .executeTakeFirst()
  if (app?.blockedAt) throw new OrielError('forbidden', 'The operator has blocked this app.')
  // The publisher knows the client secret, which is all that a token in the app's own name takes.
  if (app?.disabledAt && !user && !installation)
    throw new OrielError(
      'forbidden',
      'This app’s publisher is disabled, so it cannot call in its own name. An operator can hand it to another publisher.',
    )
  if (app?.withdrawnAt)
    throw new OrielError(
      'unavailable',
      'This app is withdrawn, because its repository is missing or no longer deploys it. Its tokens work again once it is deployed.',
    )
}
