import { Command, InvalidArgumentError, Option } from 'commander'
import { isHttp, parseUrl } from '../model/urls.ts'
import { option, parseFolder, parseOrigin } from './options.ts'
import {
  databaseOption,
  dataOption,
  type StoreFlags,
  secretKeyOption,
  secretKeysOf,
} from './store-options.ts'

const TOKEN_HELP = `
GITEA_TOKEN is a site admin’s access token, with the scopes write:admin, write:user,
read:repository and read:organization. Oriel does not keep it.`

interface SetupFlags extends StoreFlags {
  custom: string
  publicUrl: string
}

export function giteaCommand(): Command {
  const gitea = new Command('gitea').description('Show apps in a Gitea’s pages.').exitOverride()
  const subcommand = (name: string, description: string) =>
    gitea
      .command(name)
      .description(description)
      .addOption(dataOption())
      .addOption(secretKeyOption())
      .addHelpText('after', TOKEN_HELP)
  const customOption = (description: string) =>
    new Option('--custom <dir>', description).argParser(parseFolder)
  const publicUrl = option(
    '--public-url <origin>',
    'where browsers and Gitea reach Oriel',
    parseOrigin,
  )

  subcommand('setup', 'Link to a Gitea. Repeating this is safe.')
    .argument('<url>', 'Gitea’s ROOT_URL', parseGiteaUrl)
    .addOption(customOption('Gitea’s custom folder').makeOptionMandatory())
    .addOption(publicUrl.makeOptionMandatory())
    .action(async (url: string, { custom, publicUrl, data }: SetupFlags, command: Command) => {
      const { setUp } = await import('./gitea/setup.ts')
      await setUp({ url, custom, publicUrl }, data, await secretKeysOf(command))
    })

  subcommand('check', 'Test each part of the link.').action(
    async ({ data }: StoreFlags, command: Command) => {
      const { check } = await import('./gitea/check.ts')
      if (!(await check(data, await secretKeysOf(command)))) process.exitCode = 1
    },
  )

  subcommand('remove', 'Unlink, keeping apps and their data.')
    .addOption(databaseOption())
    .addOption(customOption('Gitea’s custom folder, if moved'))
    .option('--force', 'unlink even if Gitea or that folder is unreachable')
    .action(async (_, command: Command) => (await import('./gitea/remove.ts')).remove(command))

  return gitea
}

function parseGiteaUrl(text: string): string {
  const url = parseUrl(text)
  if (url && isHttp(url) && url.href === url.origin + url.pathname)
    return url.href.replace(/\/+$/, '')
  throw new InvalidArgumentError('Give an address such as https://git.example.com.')
}
