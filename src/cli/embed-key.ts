import { Command } from 'commander'
import { option, parseOrigin } from './options.ts'
import { databaseOption, dataOption, existingDatabase, type StoreFlags } from './store-options.ts'

export function embedKeyCommand(): Command {
  return new Command('embed-key')
    .description('Print the key with which an embedding product signs its tokens.')
    .argument('<origin>', 'the product’s origin, as given to --embed-origin', parseOrigin)
    .addOption(dataOption())
    .addOption(databaseOption())
    .addOption(option('--rotate', 'make a new key; tokens signed with the old one stop working'))
    .action(printKey)
}

async function printKey(
  origin: string,
  flags: StoreFlags & { rotate?: boolean },
  command: Command,
): Promise<void> {
  const location = await existingDatabase(flags, command)
  const { openStore } = await import('../server/store/setup/open.ts')
  const { embedKey, forgetEmbedKey } = await import('../server/auth/embedders/keys.ts')
  const store = await openStore(location)
  try {
    if (flags.rotate) await forgetEmbedKey(store, origin)
    console.log(await embedKey(store, origin))
  } finally {
    await store.destroy()
  }
}
