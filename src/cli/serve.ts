import { setFlagsFromString } from 'node:v8'
import { Command } from 'commander'
import { isLoopbackName } from '../model/urls.ts'
import {
  option,
  parseDomain,
  parseFolder,
  parseList,
  parseOrigin,
  parseOrigins,
  parsePort,
} from './options.ts'
import {
  type ProductionFlags,
  productionOptions,
  productionSettings,
} from './production-options.ts'
import { runServer } from './run-server.ts'
import { type SignInFlags, signInOptions, signInSettings } from './sign-in-options.ts'

interface ServeFlags extends SignInFlags, ProductionFlags {
  port: number
  host: string
  publicUrl?: string
  data?: string
  repos?: string
  publicRepos?: boolean
  managedRepos?: string[]
  embedOrigin?: string[]
  appsDomain?: string
  registry?: string[]
  operator: string
  allowPrivateAddresses?: boolean
  demo?: boolean
}

export function serveCommand(): Command {
  const command = new Command('serve')
    .description('Run the registry and the shell.')
    .addOption(
      option('--port <port>', 'the port to listen on; 0 takes a free one')
        .argParser(parsePort)
        .default(4000),
    )
    .addOption(option('--host <address>', 'the address to listen on').default('127.0.0.1'))
    .addOption(
      option('--public-url <origin>', 'where browsers reach this server').argParser(parseOrigin),
    )
    .addOption(option('--data <dir>', 'where to keep data (default: .oriel/data, or .oriel/demo)'))
    .addOption(
      option('--repos <dir>', 'a folder of owner/name.git, or of clones').argParser(parseFolder),
    )
    .addOption(option('--public-repos', 'make every repository in --repos public'))
    .addOption(
      option(
        '--managed-repos <names>',
        'those of --repos that take pushes and deploy: owner/name,…',
      ).argParser(parseList),
    )
    .addOption(
      option('--operator <name>', 'the account that runs this registry')
        .default('admin')
        .conflicts('demo'),
    )
    .addOption(
      option('--embed-origin <origin>', 'a site whose pages may embed apps; repeatable').argParser(
        parseOrigins,
      ),
    )
    .addOption(
      option('--apps-domain <domain>', 'serve each packaged app at a name under it').argParser(
        parseDomain,
      ),
    )
    .addOption(
      option('--registry <origin>', 'a Cozy registry to install from; repeatable').argParser(
        parseOrigins,
      ),
    )
    .addOption(option('--allow-private-addresses', 'let the server call apps on private networks'))
    .addOption(option('--demo', 'seed examples, and let anyone sign in with no password'))
  for (const each of [...signInOptions(), ...productionOptions()]) command.addOption(each)
  return command.action(serve)
}

async function serve(flags: ServeFlags, command: Command): Promise<void> {
  if (flags.publicRepos && !flags.repos) command.error('error: --public-repos needs --repos.')
  if (
    flags.demo &&
    !(flags.host === '::1' || (isLoopbackName(flags.host) && flags.host !== '0.0.0.0'))
  ) {
    command.error(
      'error: the demo has no passwords, so it listens only on loopback. Leave out --host.',
    )
  }
  const options = {
    port: flags.port,
    host: flags.host,
    publicUrl: flags.publicUrl,
    dataDir: flags.data ?? (flags.demo ? '.oriel/demo' : '.oriel/data'),
    repoFolders: flags.repos ? [{ folder: flags.repos, allPublic: flags.publicRepos }] : [],
    managedRepos: flags.managedRepos,
    embedOrigins: flags.embedOrigin,
    appsDomain: flags.appsDomain,
    registries: flags.registry,
    signIn: signInSettings(flags, command),
    trustedProxies: flags.trustedProxies,
    ...productionSettings(flags, command),
    allowedNetworks: flags.allowPrivateAddresses ? ('private' as const) : undefined,
  }
  // On a large machine V8 lets the heap reach four times what is in use before it collects.
  setFlagsFromString('--heap-growing-percent=100')
  // Loaded here, so that the other commands start quickly.
  const { log } = await import('../server/lib/log.ts')
  log.level = flags.logLevel ?? (flags.demo ? 'warn' : 'info')
  const { url } = await runServer(
    flags.demo
      ? (await import('../demo/demo.ts')).startDemo(options)
      : (await import('../server/start.ts')).startRegistry({
          ...options,
          operator: flags.operator,
        }),
  )
  console.log(`Oriel is running at ${url}`)
}
