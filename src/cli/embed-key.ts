import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { Command } from 'commander'
import { option, parseOrigin } from './options.ts'

export function embedKeyCommand(): Command {
  return new Command('embed-key')
    .description('Print the key with which an embedding product signs its tokens.')
    .argument('<origin>', 'the product’s origin, as given to --embed-origin', parseOrigin)
    .addOption(option('--data <dir>', 'the server’s data folder').default('.oriel/data'))
    .addOption(option('--rotate', 'make a new key; tokens signed with the old one stop working'))
    .action(printKey)
}

async function printKey(origin: string, flags: { data: string; rotate?: boolean }): Promise<void> {
  const file = join(flags.data, 'oriel.db')
  if (!existsSync(file))
    throw new Error(`${flags.data} holds no registry. Give the server’s folder with --data.`)
  const { openStore } = await import('../server/store/open.ts')
  const { embedKey, forgetEmbedKey } = await import('../server/embedders/keys.ts')
  const store = await openStore(file)
  try {
    if (flags.rotate) await forgetEmbedKey(store, origin)
    console.log(await embedKey(store, origin))
  } finally {
    await store.destroy()
  }
}
