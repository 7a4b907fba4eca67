import type { Account } from '../../api/contract/admin/people.ts'
import type { NewLink } from '../../api/contract/passwords.ts'
import { inviteUser, resetPassword } from '../../server/auth/passwords/links.ts'
import { changeAccount } from '../../server/auth/people/change.ts'
import { getAccount, selectAccounts, toAccount } from '../../server/auth/people/list.ts'
import type { GiteaLink } from '../../server/compat/gitea/link.ts'
import { approveOwner } from '../../server/core/accounts.ts'
import { createToken } from '../../server/core/credentials.ts'
import type { User } from '../../server/core/forge.ts'
import { type LastStart, readLastStart } from '../../server/core/last-start.ts'
import { refuseUnlessPasswords } from '../../server/core/session.ts'
import type { Database } from '../../server/store/database.ts'
import type { Store } from '../../server/store/tables.ts'
import { describe } from './approvals.ts'

export async function printAccounts(store: Store): Promise<void> {
  const operator = (await readLastStart(store))?.operator ?? ''
  const rows = await selectAccounts(store).execute()
  console.log(rows.length > 0 ? 'Accounts:' : 'There are no accounts yet.')
  for (const row of rows) console.log(`  ${describeAccount(toAccount(row, operator))}`)
}

function describeAccount({ username, approved, operator, disabled, login, hasPassword }: Account) {
  const facts = [
    approved ? 'approved' : 'not approved',
    login ? describe(login) : hasPassword ? 'password' : 'no provider',
    operator && 'operator',
    disabled && 'disabled',
  ]
  return [username, ...facts.filter(Boolean)].join('  ')
}

export async function printToken(store: Store, name: string, label: string, gitea?: GiteaLink) {
  const user = await (gitea ? findInGitea(store, gitea, name) : findHere(store, name))
  console.log((await createToken(store, user, label, { isByCommand: true })).token)
}

/** The name in --operator has no account until someone claims it, but a script may act as it. */
async function findHere(store: Store, name: string): Promise<User> {
  const isOperator = name === (await readLastStart(store))?.operator
  return isOperator ? approveOwner(store, name) : getAccount(store, name)
}

async function findInGitea(store: Store, link: GiteaLink, name: string): Promise<User> {
  const { connectGitea } = await import('../../server/compat/gitea/plugin.ts')
  const { tellingGiteaFaults } = await import('../gitea/faults.ts')
  const { forge, close } = connectGitea(store, link)
  return tellingGiteaFaults(() => forge.ensureUser(name)).finally(close)
}

export async function invite(store: Store, name: string | undefined): Promise<void> {
  printLink(await inviteUser({ store }, await originForLinks(store), undefined, name))
}

export async function reset(store: Store, name: string): Promise<void> {
  printLink(await resetPassword({ store }, await originForLinks(store), undefined, name))
}

/** Only the link goes to stdout, so that a script can pass it on. */
function printLink({ url, expiresAt }: NewLink): void {
  console.log(url)
  console.error(`The link works once, until ${new Date(expiresAt).toUTCString()}.`)
}

export async function setDisabled(database: Database, name: string, disabled: boolean) {
  const { store } = database
  const server = await requireLastStart(store)
  const deps = { store, changes: await database.listen() }
  const { username } = await changeAccount(deps, server, undefined, name, { disabled })
  console.log(
    disabled
      ? `${username} is disabled. Their sessions, tokens and grants have ended.`
      : `${username} can sign in again.`,
  )
}

async function originForLinks(store: Store): Promise<string> {
  const { origin, signIn } = await requireLastStart(store)
  refuseUnlessPasswords(signIn)
  return origin
}

async function requireLastStart(store: Store): Promise<LastStart> {
  const lastStart = await readLastStart(store)
  if (lastStart) return lastStart
  throw new Error('Start the server once, so that it records its address and its operator.')
}
