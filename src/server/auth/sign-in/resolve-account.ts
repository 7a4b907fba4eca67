import { approveOwner, ensureOwner, isDisabled, lockUser } from '../../core/accounts.ts'
import { audit } from '../../core/audit.ts'
import type { Deps } from '../../core/deps.ts'
import type { User } from '../../core/forge.ts'
import type { OidcSettings } from '../../core/settings.ts'
import { closestName, USERNAME_RULE } from '../../core/username.ts'
import { shellQuote } from '../../lib/shell-quote.ts'
import type { Store } from '../../store/tables.ts'
import { findByLogin, knownNames, type Login, loginsOf, setLogin } from './logins.ts'
import { type Profile, readProfile } from './profile.ts'
import type { ProviderIdentity } from './provider.ts'
import { SignInRefused } from './refusal.ts'
import { recordRequest } from './sign-in-requests.ts'

const ADVICE = {
  waiting: (args: string) =>
    `A first sign-in waits, because its name is that of a folder, an earlier user or the operator. If it is theirs, run "oriel user approve ${args}".`,
  'name-taken': (args: string) =>
    `A first sign-in has the name of an account with another subject or issuer. If it is the same person, run "oriel user link ${args}".`,
  'bad-name': (args: string) =>
    `The provider gave no usable name. Choose a claim with --oidc-username-claim, or a name with "oriel user approve ${args}". ${USERNAME_RULE}`,
}

/**
 * Finds or creates the account of someone whom the provider has signed in. The name matters only
 * the first time. Then the account follows the subject, so taking over a name gains nothing.
 */
export async function resolveAccount(
  { store, forge, settings }: Deps<'store' | 'forge' | 'settings'>,
  { usernameClaim, trustsNames }: OidcSettings,
  { login, claims, fetchUserInfo }: ProviderIdentity,
): Promise<User> {
  const known = await findByLogin(store, login)
  const read = () => readProfile(claims, fetchUserInfo, usernameClaim)
  if (known) {
    if (await isDisabled(store, known.id)) {
      const logged = { username: known.username }
      throw new SignInRefused('disabled', 'A disabled account tried to sign in.', { logged })
    }
    // Approve an account that was made before the operator turned on --oidc-trust-names.
    const profile =
      trustsNames && !known.isApproved ? await read().catch(() => undefined) : undefined
    return profile?.username === known.username ? forge.ensureUser(known.username) : known
  }
  const profile = await read()
  const { username: wanted, isVerifiedEmail } = profile
  if (!wanted) throw await refuseAndRecord(store, 'bad-name', login, profile)

  const inUse = closestName(wanted, [...(await knownNames(store)), ...(await forge.ownerNames())])
  const username = inUse ?? wanted
  const isTrusted =
    username.normalize() === wanted &&
    (trustsNames || (isVerifiedEmail && wanted === settings.operator))

  const outcome = await store.transaction().execute(async (transaction) => {
    const user = await ensureOwner(transaction, username)
    // Two first sign-ins with the same name take turns.
    await lockUser(transaction, username)
    const createdMeanwhile = await findByLogin(transaction, login)
    if (createdMeanwhile) return createdMeanwhile
    if ((await loginsOf(transaction, username)).length > 0) return 'name-taken'
    if (isTrusted) await approveOwner(transaction, username)
    else if (inUse) return 'waiting'
    else
      await transaction.insertInto('accounts').values({ userId: user.id, isApproved: 0 }).execute()
    await setLogin(transaction, user, login)
    await audit(transaction, user, 'user.joined', { user: username })
    return user
  })
  if (typeof outcome !== 'string') return outcome
  throw await refuseAndRecord(store, outcome, login, { ...profile, username })
}

/** Records the refused sign-in, so that the operator can approve it by its code. */
async function refuseAndRecord(
  store: Store,
  failure: keyof typeof ADVICE,
  login: Login,
  { username = '', description }: Profile,
): Promise<SignInRefused> {
  const code = await recordRequest(store, { ...login, username, description })
  // Without a usable name the command has a placeholder, because the operator picks one.
  const name = username ? quoteForShell(username) : 'NAME'
  return new SignInRefused(failure, ADVICE[failure](`${name} --code ${code}`), {
    shown: { username, code },
    logged: { ...login, username, description },
  })
}

/** The operator may paste the command into a shell, and a stranger chose the name in it. */
function quoteForShell(word: string): string {
  return /^[\p{L}\p{N}_.@+-]+$/u.test(word) ? word : shellQuote(word)
}
