import { OrielError } from '../../../model/error.ts'
import { approveOwner, ensureOwner } from '../../core/accounts.ts'
import { type Author, audit } from '../../core/audit.ts'
import type { User } from '../../core/forge.ts'
import { closestName, foldName, toUsername, USERNAME_RULE } from '../../core/username.ts'
import type { Store } from '../../store/tables.ts'
import { spellingsOf } from './issuers.ts'
import { findByLogin, knownNames, type Login, loginsOf, setLogin } from './logins.ts'
import { listRequests, type SignInRequest } from './sign-in-requests.ts'

/** Which person the operator means. If it is empty, that is whoever asked for the name. */
export interface PersonSelector extends Partial<Login> {
  code?: string
}

export interface LinkOptions extends PersonSelector {
  /** Also ends the account's tokens and OAuth grants, in case it was in the wrong hands. */
  revokeTokens?: boolean
}

export interface Person extends Login {
  description?: string
}

/** Gives a name and its folders to a person who is waiting, or to the name's current holder. */
export function approveUser(store: Store, name: string, selector: PersonSelector, author?: Author) {
  return store.transaction().execute(async (transaction) => {
    const username = await resolveName(transaction, name)
    const [holder] = await loginsOf(transaction, username)
    if (holder && (selector.code || (selector.subject && selector.subject !== holder.subject))) {
      throw new OrielError(
        'conflict',
        `${username} is someone’s account already. Move it with "oriel user link", or approve another name.`,
      )
    }
    if (holder && !selector.subject && (await listRequests(transaction)).some(asksFor(username))) {
      throw new OrielError(
        'conflict',
        `${username} is someone’s account already, and someone else asks for it. Move it to them with "oriel user link", or approve its holder with --subject. "oriel user list" shows both.`,
      )
    }
    const person: Person = holder ?? (await choosePerson(transaction, username, selector))
    const user = await approveOwner(transaction, username)
    if (!holder) await moveLogin(transaction, user, person)
    await audit(transaction, author, 'user.approved', { user: username })
    return { username, person, isNew: !holder }
  })
}

/** Moves an account to another subject or issuer. Whoever had it before is signed out. */
export function linkUser(store: Store, name: string, selector: LinkOptions, author?: Author) {
  return store.transaction().execute(async (transaction) => {
    const username = await resolveName(transaction, name)
    const user = await ensureOwner(transaction, username)
    if (user.isApproved === null)
      throw new OrielError(
        'not-found',
        `There is no account ${username}. "oriel user approve" makes one.`,
      )
    const person = await choosePerson(transaction, username, selector)
    await moveLogin(transaction, user, person)
    if (selector.revokeTokens) {
      for (const table of ['credentials', 'oauthGrants'] as const)
        await transaction.deleteFrom(table).where('userId', '=', user.id).execute()
    }
    const details = { issuer: person.issuer, subject: person.subject }
    await audit(transaction, author, 'user.linked', { user: username, details })
    return { username, person }
  })
}

async function resolveName(store: Store, name: string): Promise<string> {
  const username = closestName(name, await knownNames(store)) ?? toUsername(name)
  if (username) return username
  throw new OrielError(
    'invalid-argument',
    `"${name}" cannot be an account’s name. ${USERNAME_RULE}`,
  )
}

const asksFor = (username: string) => (request: SignInRequest) =>
  foldName(request.username) === foldName(username)

async function candidatesFor(store: Store, username: string, { code, subject }: PersonSelector) {
  const requests = await listRequests(store)
  if (code) return requestsWithCode(requests, code.toLowerCase(), username)
  if (!subject) return requests.filter(asksFor(username))
  // A person whose name was free got an account at once, so they have a login and no request.
  const logins = await store.selectFrom('logins').select(['issuer', 'subject']).execute()
  return [...requests, ...logins]
}

/** A code copied from the wrong line of the list must not give away a name that others wait for. */
function requestsWithCode(requests: SignInRequest[], code: string, username: string): Person[] {
  const matches = requests.filter((request) => request.code === code)
  const [match] = matches
  if (match && !matches.some(asksFor(username)) && requests.some(asksFor(username))) {
    throw new OrielError(
      'conflict',
      `That code is from someone who asked for ${match.username || 'no name'}, while someone else waits for ${username}. Check it against "oriel user list". If you do mean them, give their --subject in its place.`,
    )
  }
  return matches
}

async function choosePerson(store: Store, username: string, selector: PersonSelector) {
  const [person, ...others] = (await candidatesFor(store, username, selector)).filter(
    ({ issuer, subject }) =>
      (!selector.subject || subject === selector.subject) &&
      (!selector.issuer || spellingsOf(selector.issuer).includes(issuer)),
  )
  if (others.length > 0) {
    throw new OrielError(
      'conflict',
      `${others.length + 1} people could be ${username}. "oriel user list" shows them. Ask the right one for the code on their sign-in page, and give it with --code.`,
    )
  }
  if (person) return person
  if (selector.code)
    throw new OrielError(
      'not-found',
      'No request has that code. "oriel user list" shows who waits.',
    )

  const [former] = selector.issuer || selector.subject ? await loginsOf(store, username) : []
  const { issuer = former?.issuer, subject = former?.subject } = selector
  if (issuer && subject) return { issuer, subject }
  throw new OrielError(
    'not-found',
    `Nobody waits for the name ${username}. Have them try to sign in first, or give --issuer and --subject.`,
  )
}

async function moveLogin(store: Store, user: User, person: Login): Promise<void> {
  const formerAccount = await findByLogin(store, person)
  await store
    .deleteFrom('credentials')
    .where('kind', '=', 'session')
    .where('userId', 'in', [user.id, formerAccount?.id ?? user.id])
    .execute()
  await setLogin(store, user, person)
}
