import { Command } from 'commander'
import type { LinkOptions, PersonSelector } from '../server/auth/sign-in/approvals.ts'
import { option } from './options.ts'
import { databaseOption, dataOption, withStore } from './store-options.ts'

// The work is loaded on demand, so that the other commands start quickly.
const loadAccounts = () => import('./user/accounts.ts')
const loadApprovals = () => import('./user/approvals.ts')

export function userCommand(): Command {
  const user = new Command('user')
    .summary('Manage accounts.')
    .description('List, invite and disable people. The server may be running.')
    .exitOverride()
  const subcommand = (name: string, description: string) =>
    user.command(name).description(description).addOption(dataOption()).addOption(databaseOption())
  const accountCommand = (name: string, description: string) =>
    subcommand(name, description).argument('<name>', 'the account’s name')
  const personCommand = (name: string, description: string) =>
    accountCommand(name, description)
      .addOption(option('--code <code>', 'the code on their sign-in page'))
      .addOption(option('--subject <id>', 'or their subject at the provider'))
      .addOption(option('--issuer <url>', 'that subject’s issuer'))

  subcommand('list', 'List who waits, and the accounts.').action((_, command: Command) =>
    withStore(command, async (store) => {
      await (await loadApprovals()).printRequests(store)
      await (await loadAccounts()).printAccounts(store)
    }),
  )
  subcommand('invite', 'Print an invitation link.')
    .argument('[name]', 'their account’s name; without it, they choose one')
    .action((name: string | undefined, _, command: Command) =>
      withStore(command, async (store) => (await loadAccounts()).invite(store, name)),
    )
  accountCommand('reset', 'Print a link for choosing a new password.').action(
    (name: string, _, command: Command) =>
      withStore(command, async (store) => (await loadAccounts()).reset(store, name)),
  )
  for (const [verb, description] of [
    ['disable', 'Keep someone out, ending their sessions, tokens and grants.'],
    ['enable', 'Let a disabled person back in.'],
  ] as const) {
    accountCommand(verb, description).action((name: string, _, command: Command) =>
      withStore(command, async (_, database) =>
        (await loadAccounts()).setDisabled(database, name, verb === 'disable'),
      ),
    )
  }
  personCommand('approve', 'Give a name and its folders to whoever waits.').action(
    (name: string, selector: PersonSelector, command: Command) =>
      withStore(command, async (store) => (await loadApprovals()).approve(store, name, selector)),
  )
  personCommand('link', 'Move an account to a new subject or issuer.')
    .addOption(option('--revoke-tokens', 'also end its tokens, if it was in the wrong hands'))
    .action((name: string, selector: LinkOptions, command: Command) =>
      withStore(command, async (store) => (await loadApprovals()).link(store, name, selector)),
    )
  return user
}
