import { findByLogin } from '../../../auth/sign-in/logins.ts'
import { accountOf } from '../../../core/accounts.ts'
import type { User } from '../../../core/forge.ts'
import type { Store } from '../../../store/tables.ts'
import type { GiteaApi } from '../api/client.ts'
import { GiteaFault } from '../api/request.ts'
import { GiteaUser, lastingId, listOf, numberIn } from '../api/shapes.ts'

/** It stands in `logins` for whichever Gitea is linked, so that one may move to another address. */
export const GITEA_ISSUER = 'gitea'

const Matches = listOf(GiteaUser)

/** Ends with a user's id. Gitea has no name with a slash, and Oriel's lists of people skip them. */
const setAsideName = ({ id, username }: User) => `${username}/${id}`

/** Someone who can sign in to Gitea now. */
export interface Person extends User {
  isSiteAdmin: boolean
}

export type People = ReturnType<typeof createPeople>

/** Keeps a row in `users` for each of Gitea's people and organisations that Oriel comes across. */
export function createPeople(store: Store, api: GiteaApi, giteaUrl: string) {
  const selectLogins = () => store.selectFrom('logins').where('issuer', '=', GITEA_ISSUER)

  const oidcLoginOf = (number: number) => ({ issuer: giteaUrl, subject: String(number) })

  async function subjectOf(userId: string): Promise<string | undefined> {
    const login = selectLogins().select('subject').where('userId', '=', userId)
    return (await login.executeTakeFirst())?.subject
  }

  /** Someone who used to sign in through this Gitea with `--oidc-issuer` keeps that account. */
  async function earlierIdOf({ id }: GiteaUser): Promise<string | undefined> {
    const earlier = await findByLogin(store, oidcLoginOf(id))
    return earlier && !(await subjectOf(earlier.id)) ? earlier.id : undefined
  }

  async function record(found: GiteaUser): Promise<User> {
    const subject = lastingId(found.id, found.created)
    const known = await selectLogins()
      .innerJoin('users', 'users.id', 'logins.userId')
      .select(['id', 'username'])
      .where('subject', '=', subject)
      .executeTakeFirst()
    if (known?.username === found.login) return known

    const id = known?.id ?? (await earlierIdOf(found)) ?? `gitea-user-${subject}`
    const user = { id, username: found.login }
    await store.transaction().execute(async (transaction) => {
      await saveName(transaction, user)
      await transaction
        .insertInto('logins')
        .values({ issuer: GITEA_ISSUER, subject, userId: id })
        .onConflict((conflict) => conflict.doNothing())
        .execute()
    })
    return user
  }

  async function admit(found: GiteaUser): Promise<Person | undefined> {
    // Gitea answers a call with `Sudo` for these too.
    if (!found.active || found.prohibit_login) return undefined
    const user = await record(found)
    const fields = { isApproved: 1, isOperator: found.is_admin ? 1 : 0 } as const
    const account = await accountOf(store, user.id)
    if (!account?.isApproved || account.isOperator !== fields.isOperator) {
      await store
        .insertInto('accounts')
        .values({ userId: user.id, ...fields })
        .onConflict((conflict) => conflict.column('userId').doUpdateSet(fields))
        .execute()
    }
    return { ...user, isSiteAdmin: found.is_admin }
  }

  /** Throws unless the linked token sees everything. Only then does "not found" mean "gone". */
  async function requireFullView(): Promise<void> {
    if ((await api.get(GiteaUser, '/user', 'site'))?.is_admin) return
    throw new GiteaFault('The owner of Oriel’s token is no longer a site admin.')
  }

  /** This search finds no organisation. */
  async function search(number: number): Promise<GiteaUser | undefined> {
    const matches = await api.get(Matches, `/users/search?uid=${number}`, 'site')
    const found = matches?.find(({ id }) => id === number)
    // To anyone but a site admin, everybody looks inactive.
    if (!found?.active) await requireFullView()
    return found
  }

  return {
    record,
    requireFullView,

    /** Admits the person who has this id in Gitea, and notes that they have agreed to its client. */
    async signIn(number: number): Promise<Person | undefined> {
      const found = await search(number)
      const person = found && (await admit(found))
      if (!person) return undefined
      await store
        .insertInto('logins')
        .values({ ...oidcLoginOf(number), userId: person.id })
        .onConflict((row) => row.columns(['issuer', 'subject']).doUpdateSet({ userId: person.id }))
        .execute()
      return person
    },

    hasSignedIn: async (number: number) => Boolean(await findByLogin(store, oidcLoginOf(number))),

    /** Asks by id, since the name that Oriel has may be someone else's by now. */
    async confirm(user: User | undefined): Promise<Person | undefined> {
      const subject = user?.id && (await subjectOf(user.id))
      const found = subject && (await search(numberIn(subject)))
      return found && lastingId(found.id, found.created) === subject ? admit(found) : undefined
    },
  }
}

/** Gives a user a name. Whoever had it keeps all that they own, under another. */
export async function saveName(transaction: Store, { id, username }: User): Promise<void> {
  const holder = await transaction
    .selectFrom('users')
    .selectAll()
    .where('username', '=', username)
    .executeTakeFirst()
  if (holder && holder.id !== id) {
    const setAside = transaction.updateTable('users').set({ username: setAsideName(holder) })
    await setAside.where('id', '=', holder.id).execute()
  }
  await transaction
    .insertInto('users')
    .values({ id, username })
    .onConflict((conflict) => conflict.column('id').doUpdateSet({ username }))
    .execute()
}
