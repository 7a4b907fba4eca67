import { Command } from 'commander'
import { productOption } from './options.ts'

export function bundleCommand(): Command {
  return new Command('bundle')
    .summary('Print apps as JSON, for embedding without a server.')
    .description('Print apps as one JSON list, which a page can show with no Oriel server.')
    .argument('<inputs...>', 'descriptors, their folders, or their URLs')
    .addOption(productOption())
    .action(async (inputs: string[], flags: { product?: string }) => {
      // Loaded here, so that the other commands start quickly.
      const { bundle } = await import('./bundle-inputs.ts')
      console.log(JSON.stringify(await bundle(inputs, flags.product), null, 2))
    })
}
