import { Command } from 'commander'
import { option, parseOrigin, productOption } from './options.ts'

export interface PublishFlags {
  to: string
  product?: string
}

export function publishCommand(): Command {
  return new Command('publish')
    .summary('Upload or register an app.')
    .description('Check an app, and upload its files or register where you host it.')
    .argument('[dir]', 'the app’s folder, or that of its build', '.')
    .addOption(option('--to <url>', 'the Oriel to publish on', parseOrigin).makeOptionMandatory())
    .addOption(productOption())
    .addHelpText('after', '\nSet ORIEL_TOKEN to a token from Your settings → Tokens.')
    .action(async (folder: string, flags: PublishFlags) => {
      // Loaded here, so that the other commands start quickly.
      const { publish } = await import('./publish/publish.ts')
      if (!(await publish(folder, flags))) process.exitCode = 1
    })
}
