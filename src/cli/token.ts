import { Command, InvalidArgumentError } from 'commander'
import { MAX_TOKEN_NAME_LENGTH } from '../model/limits.ts'
import { option } from './options.ts'
import {
  databaseOption,
  dataOption,
  linkedGitea,
  secretKeyOption,
  withStore,
} from './store-options.ts'

export function tokenCommand(): Command {
  const label = option('--label <text>', 'the token’s name', parseLabel)
  return new Command('token')
    .summary('Print a new token for a user.')
    .description('Print a new token that acts as a user. The server may be running.')
    .argument('<name>', 'the account’s name')
    .addOption(label.default('Made on the server'))
    .addOption(dataOption())
    .addOption(databaseOption())
    .addOption(secretKeyOption())
    .action((name: string, flags: { label: string; data: string }, command: Command) =>
      withStore(command, async (store) => {
        const { printToken } = await import('./user/accounts.ts')
        await printToken(store, name, flags.label, await linkedGitea(flags.data, command))
      }),
    )
}

function parseLabel(text: string): string {
  const label = text.trim()
  if (label && label.length <= MAX_TOKEN_NAME_LENGTH) return label
  throw new InvalidArgumentError(`A label has 1 to ${MAX_TOKEN_NAME_LENGTH} characters.`)
}
