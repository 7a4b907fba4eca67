import { Command } from 'commander'
import { option, parseOrigin } from './options.ts'
import { databaseOption, dataOption, withStore } from './store-options.ts'

export function embedKeyCommand(): Command {
  return new Command('embed-key')
    .summary('Print an embedding product’s signing key.')
    .description('Print the key with which an embedding product signs its tokens.')
    .argument('<origin>', 'the product’s origin, as given to --embed-origin', parseOrigin)
    .addOption(dataOption())
    .addOption(databaseOption())
    .addOption(option('--rotate', 'make a new key, ending the old one’s tokens'))
    .action(printKey)
}

function printKey(origin: string, flags: { rotate?: boolean }, command: Command): Promise<void> {
  return withStore(command, async (store) => {
    const { embedKey, forgetEmbedKey } = await import('../server/auth/embedders/keys.ts')
    if (flags.rotate) await forgetEmbedKey(store, origin)
    console.log(await embedKey(store, origin))
  })
}
