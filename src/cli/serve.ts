import { setFlagsFromString } from 'node:v8'
import { Command } from 'commander'
import { DEFAULT_RATE_LIMITS } from '../model/limits.ts'
import { isLoopbackName } from '../model/urls.ts'
import type { GiteaLink } from '../server/compat/gitea/link.ts'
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
import {
  databaseOption,
  databaseUrl,
  linkedGitea,
  secretKeyOption,
  secretKeysOf,
} from './store-options.ts'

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
  option(
    '--public-url <origin>',
    'where browsers reach this server (default: "http://localhost:PORT")',
    parseOrigin,
  ),
  option('--data <dir>', 'the data folder (default: ".oriel/data", or ".oriel/demo")'),
  option('--repos <dir>', 'a further folder of "owner/name.git", or of clones', parseFolder),
  option('--public-repos', 'make every repository in --repos public'),
  option(
    '--managed-repos <names>',
    'those of --repos that take pushes and deploy: "owner/name,…"',
    parseList,
  ),
  option('--operator <name>', 'a permanent operator, who owns the clones in --repos')
    .default('admin')
    .conflicts('demo'),
  option('--embed-origin <origin>', 'a forge whose pages may embed apps; repeatable', parseOrigins),
  option(
    '--product <file>',
    'a product’s declaration, whose origins may embed apps; repeatable',
    parsePaths,
  ),
  option(
    '--apps-domain <domain>',
    'serve each package at a name under it; not needed on localhost',
    parseDomain,
  ),
  option('--registry <origin>', 'a Cozy registry to install from; repeatable', parseOrigins),
  option('--allow-private-addresses', 'let the server call loopback and private networks'),
  secretKeyOption(),
  option('--demo', 'seed examples, and let anyone sign in; loopback only'),
  ...signInOptions(),
  databaseOption(),
  option('--log-level <level>', '"info", the default outside the demo, logs each request').choices([
    'info',
    'warn',
    'error',
    'silent',
  ]),
  option('--metrics-port <port>', 'serve "/metrics" for Prometheus', parsePort),
  limitOption('--read-limit <count>', 'reads'),
  limitOption('--write-limit <count>', 'writes'),
]

function limitOption(flags: string, kind: 'reads' | 'writes') {
  const description = `each caller’s ${kind} a minute; 0 is unlimited`
  return option(flags, description, parseCount).default(DEFAULT_RATE_LIMITS[kind])
}

/** These flags would give Oriel a second source of repositories, people or operators. */
const NOT_WITH_GITEA = ['repos', 'managedRepos', 'operator', 'demo', 'oidcIssuer', 'authHeader']

function refuseConflicts({ url, publicUrl }: GiteaLink, flags: ServeFlags, command: Command): void {
  const isGiven = (name: string) => /cli|env/.test(command.getOptionValueSource(name) ?? '')
  const conflict = command.options.find(
    (each) => NOT_WITH_GITEA.includes(each.attributeName()) && isGiven(each.attributeName()),
  )
  if (conflict) {
    command.error(
      `error: this data folder is linked to ${url}, which has the repositories, people and operators. Leave out ${conflict.long}, or run "oriel gitea remove".`,
    )
  }
  if (flags.publicUrl && flags.publicUrl !== publicUrl) {
    command.error(
      `error: Gitea knows this Oriel as ${publicUrl}. To move it, run "oriel gitea setup" with the new --public-url.`,
    )
  }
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
  const dataDir = flags.data ?? (flags.demo ? '.oriel/demo' : '.oriel/data')
  const gitea = await linkedGitea(dataDir, command)
  if (gitea) refuseConflicts(gitea, flags, command)
  const options = {
    port: flags.port,
    host: flags.host,
    publicUrl: flags.publicUrl ?? gitea?.publicUrl,
    dataDir,
    gitea,
    repoFolders: flags.repos ? [{ folder: flags.repos, allPublic: flags.publicRepos }] : [],
    managedRepos: flags.managedRepos,
    embedOrigins: flags.embedOrigin,
    products: await (await import('./product-file.ts')).loadProducts(flags.product ?? []),
    appsDomain: flags.appsDomain,
    registries: flags.registry,
    signIn: signInSettings(flags, command),
    trustedProxies: flags.trustedProxies,
    database: databaseUrl(flags, command),
    secretKeys: await secretKeysOf(command),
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
  if (flags.repos) await (await import('./gitea/storage.ts')).warnIfGiteaStorage(flags.repos)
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
  if (gitea) console.log(`It is linked to Gitea at ${gitea.url}`)
  // The link is a secret, so it goes to standard output and not into the log.
  if (setUp) console.log(`To become its operator, open this link within a day:\n${setUp.url}`)
  const helpdesk = flags.demo && (await import('../demo/helpdesk.ts')).helpdeskOrigin(deps.settings)
  if (helpdesk) console.log(`A helpdesk with apps of its own is at ${helpdesk}`)
}
