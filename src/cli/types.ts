import { Command } from 'commander'

export function typesCommand(): Command {
  return new Command('types')
    .summary('Print a product’s TypeScript types.')
    .description('Print TypeScript types for a product’s page and for its apps.')
    .argument('<file>', 'the product’s declaration, or its folder')
    .action(async (file: string) => {
      // Loaded here, so that the other commands start quickly.
      const { loadProduct } = await import('./product-file.ts')
      const product = await loadProduct(file)
      const { printTypes } = await import('./types/print.ts')
      process.stdout.write(await printTypes(product))
    })
}
