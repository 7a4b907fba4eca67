import { setFlagsFromString } from 'node:v8'
import { Command } from 'commander'
import { DEFAULT_RATE_LIMITS } from '../model/limits.ts'
import { isLoopbackName } from '../model/urls.ts'
import {
  option,
  parseCount,
  parseDomain,
  parseFolder,
  parseList,
  parseOrigin,
  parseOrigins,
  parsePaths,
  parsePort,
  portOption,
} from './options.ts'
import { runServer } from './run-server.ts'
import { type SignInFlags, signInOptions, signInSettings } from './sign-in-options.ts'
import { databaseOption, databaseUrl } from './store-options.ts'

interface ServeFlags extends SignInFlags {
  port: number
  host: string
  publicUrl?: string
  data?: string
  repos?: string
  publicRepos?: boolean
  managedRepos?: string[]
  embedOrigin?: string[]
  product?: string[]
  appsDomain?: string
  registry?: string[]
  operator: string
  allowPrivateAddresses?: boolean
  secretKey?: string
  demo?: boolean
  database?: string
  logLevel?: string
  metricsPort?: number
  readLimit: number
  writeLimit: number
}

export function serveCommand(): Command {
  const command = new Command('serve').description('Run the registry and the shell.')
  for (const each of serveOptions()) command.addOption(each)
  return command.action(serve)
}

const serveOptions = () => [
  portOption(),
  option('--host <address>', 'the address to listen on').default('127.0.0.1'),
  option('--public-url <origin>', 'where browsers reach this server', parseOrigin),
  option('--data <dir>', 'where to keep data (default: .oriel/data, or .oriel/demo)'),
  option('--repos <dir>', 'a folder of owner/name.git, or of clones', parseFolder),
  option('--public-repos', 'make every repository in --repos public'),
  option(
    '--managed-repos <names>',
    'those of --repos that take pushes and deploy: owner/name,…',
    parseList,
  ),
  option('--operator <name>', 'the account that runs this registry')
    .default('admin')
    .conflicts('demo'),
  option('--embed-origin <origin>', 'a site whose pages may embed apps; repeatable', parseOrigins),
  option('--product <file>', 'a product’s oriel-product.json; repeatable', parsePaths),
  option('--apps-domain <domain>', 'serve each packaged app at a name under it', parseDomain),
  option('--registry <origin>', 'a Cozy registry to install from; repeatable', parseOrigins),
  option('--allow-private-addresses', 'let the server call apps on private networks'),
  option(
    '--secret-key <keys>',
    'encrypts apps’ secrets, in place of secret.key in --data; prefer the environment variable',
  ),
  option('--demo', 'seed examples, and let anyone sign in with no password'),
  ...signInOptions(),
  databaseOption(),
  option(
    '--log-level <level>',
    'the least that is logged (default: info, or warn in the demo)',
  ).choices(['info', 'warn', 'error', 'silent']),
  option('--metrics-port <port>', 'serve /metrics for Prometheus on it', parsePort),
  limitOption('--read-limit <count>', 'reads'),
  limitOption('--write-limit <count>', 'writes'),
]

function limitOption(flags: string, kind: 'reads' | 'writes') {
  const description = `${kind} a minute for each caller; 0 is no limit`
  return option(flags, description, parseCount).default(DEFAULT_RATE_LIMITS[kind])
}

/** This is no option's parser, because commander would print a value that it refuses. */
async function secretKeysIn({ secretKey = '' }: ServeFlags, command: Command): Promise<string[]> {
  const { MIN_KEY_LENGTH } = await import('../server/lib/keyring.ts')
  const keys = parseList(secretKey)
  if (keys.every(({ length }) => length >= MIN_KEY_LENGTH)) return keys
  return command.error(
    `error: each key in --secret-key needs ${MIN_KEY_LENGTH} characters or more. Make one with "openssl rand -base64 32".`,
  )
}

async function serve(flags: ServeFlags, command: Command): Promise<void> {
  if (flags.publicRepos && !flags.repos) command.error('error: --public-repos needs --repos.')
  const isLoopback =
    flags.host === '::1' || (isLoopbackName(flags.host) && flags.host !== '0.0.0.0')
  if (flags.demo && !isLoopback) {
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
    products: await (await import('./product-file.ts')).loadProducts(flags.product ?? []),
    appsDomain: flags.appsDomain,
    registries: flags.registry,
    signIn: signInSettings(flags, command),
    trustedProxies: flags.trustedProxies,
    database: databaseUrl(flags, command),
    secretKeys: await secretKeysIn(flags, command),
    metricsPort: flags.metricsPort,
    rateLimits: { reads: flags.readLimit, writes: flags.writeLimit },
    allowedNetworks: flags.allowPrivateAddresses ? ('private' as const) : undefined,
  }
  // On a large machine V8 lets the heap reach four times what is in use before it collects.
  // Under load, that takes about 80 MB more memory.
  setFlagsFromString('--heap-growing-percent=100')
  // Loaded here, so that the other commands start quickly.
  const { log } = await import('../server/lib/log.ts')
  log.level = flags.logLevel ?? (flags.demo ? 'warn' : 'info')
  const { url, deps } = await runServer(
    flags.demo
      ? (await import('../demo/demo.ts')).startDemo(options)
      : (await import('../server/start.ts')).startRegistry({
          ...options,
          operator: flags.operator,
          prepare: (await import('../server/packages/bundled/prepare.ts')).prepareBundledApps,
        }),
  )
  // A database that takes no writes must not stop the server from answering reads.
  const setUp = await (await import('../server/auth/passwords/links.ts'))
    .offerSetUp(deps)
    .catch((err) => log.error({ err }, 'No set-up link could be made.'))
  console.log(`Oriel is running at ${url}`)
  // The link is a secret, so it goes to standard output and not into the log.
  if (setUp) console.log(`To become its operator, open this link within a day:\n${setUp.url}`)
  const helpdesk = flags.demo && (await import('../demo/helpdesk.ts')).helpdeskOrigin(deps.settings)
  if (helpdesk) console.log(`A helpdesk with apps of its own is at ${helpdesk}`)
}
