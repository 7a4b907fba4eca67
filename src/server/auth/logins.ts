import type { SignInFailure } from '../../api/contract/auth.ts'
import type { User } from '../forge/forge.ts'
import type { Services } from '../services.ts'
import { isUsername } from './username.ts'

/**
 * The account of someone whom a provider vouches for. The name counts only the first time: after
 * that the account follows the subject, so taking over a name at the provider gains nothing.
 */
export async function accountFor(
  { store, forge }: Services,
  login: { issuer: string; subject: string },
  name: unknown,
): Promise<User | SignInFailure> {
  const linked = store
    .selectFrom('logins')
    .innerJoin('users', 'users.id', 'logins.userId')
    .select(['users.id', 'username'])
    .where((where) => where.and(login))
  const known = await linked.executeTakeFirst()
  if (known) return known
  if (!isUsername(name)) return 'bad-name'

  await store
    .insertInto('logins')
    .values({ ...login, userId: (await forge.ensureUser(name)).id })
    .onConflict((conflict) => conflict.doNothing())
    .execute()
  return (await linked.executeTakeFirst()) ?? 'name-taken'
}
