import { Command } from 'commander'
import type { LinkOptions, Person, PersonSelector } from '../server/auth/sign-in/approvals.ts'
import type { Store } from '../server/store/tables.ts'
import { option } from './options.ts'
import { databaseOption, dataOption, withStore } from './store-options.ts'

const loadApprovals = () => import('../server/auth/sign-in/approvals.ts')

export function userCommand(): Command {
  const user = new Command('user').description('Decide who has which account.').exitOverride()
  const subcommand = (name: string, description: string) =>
    user.command(name).description(description).addOption(dataOption()).addOption(databaseOption())
  const personCommand = (name: string, description: string) =>
    subcommand(name, description)
      .argument('<name>', 'the account’s name')
      .addOption(option('--code <code>', 'the code that the person’s sign-in page shows'))
      .addOption(option('--subject <id>', 'or their subject at the provider'))
      .addOption(option('--issuer <url>', 'the issuer of that subject'))

  subcommand('list', 'List who waits, and the accounts.').action((_, command: Command) =>
    withStore(command, list),
  )
  personCommand(
    'approve',
    'Give a name, and the folders of that name, to whoever waits for it.',
  ).action((name: string, selector: PersonSelector, command: Command) =>
    withStore(command, (store) => approve(store, name, selector)),
  )
  personCommand('link', 'Move an account to a new subject or issuer.')
    .addOption(option('--revoke-tokens', 'also end its tokens, if it was in the wrong hands'))
    .action((name: string, selector: LinkOptions, command: Command) =>
      withStore(command, (store) => link(store, name, selector)),
    )
  return user
}

function describe({ description, subject, issuer }: Person): string {
  return `${description ? `${description}, ` : ''}subject ${subject} at ${issuer}`
}

async function list(store: Store): Promise<void> {
  const { listRequests } = await import('../server/auth/sign-in/sign-in-requests.ts')
  const requests = await listRequests(store)
  console.log(requests.length > 0 ? 'Waiting:' : 'Nobody waits.')
  for (const request of requests) {
    const { username, code, askedAt } = request
    console.log(`  ${username || '(no name)'}  code ${code}  ${askedAt}\n    ${describe(request)}`)
  }
  console.log('Accounts:')
  const accounts = await (await loadApprovals()).listAccounts(store)
  for (const { username, isApproved, issuer, subject } of accounts) {
    const login = issuer && subject ? describe({ issuer, subject }) : 'no provider'
    console.log(`  ${username}  ${isApproved ? 'approved' : 'not approved'}  ${login}`)
  }
}

async function approve(store: Store, name: string, selector: PersonSelector): Promise<void> {
  const { approveUser } = await loadApprovals()
  const { username, person, isNew } = await approveUser(store, name, selector)
  console.log(`${username} is approved, and owns every folder of that name: ${describe(person)}.`)
  console.log(
    isNew
      ? 'They can sign in now.'
      : 'They had the account already. To give it to someone else, use "oriel user link".',
  )
}

async function link(store: Store, name: string, selector: LinkOptions): Promise<void> {
  const { username, person } = await (await loadApprovals()).linkUser(store, name, selector)
  console.log(`${username} now belongs to ${describe(person)}.`)
  console.log(
    selector.revokeTokens
      ? 'Its sessions and tokens have ended.'
      : 'Its sessions have ended. Its tokens still work, until they are revoked in its settings.',
  )
}
