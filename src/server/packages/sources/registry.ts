import { json } from 'node:stream/consumers'
import { z } from 'zod'
import { CHANNELS } from '../../../api/contract/releases.ts'
import { OrielError } from '../../../model/error.ts'
import { refuseIfBlocked } from '../../apps/catalog/keys.ts'
import type { Deps } from '../../core/deps.ts'
import { findRelease } from '../records/releases.ts'

const RegistryRelease = z.object({
  url: z.url({ protocol: /^https?$/ }),
  sha256: z.string().regex(/^[\da-f]{64}$/i),
})

/** Resolves `registry://SLUG[/CHANNEL][/VERSION]` to a download URL, with the hash as fragment. */
export async function locateRelease(
  deps: Deps<'store' | 'outbound' | 'settings'>,
  source: URL,
): Promise<URL> {
  const { hostname: slug, pathname } = source
  const parts = /^(?:\/([a-z]+))?(?:\/(\d[\w.+-]*)|\/latest)?\/?$/.exec(pathname)
  const [, named = 'stable', number] = parts ?? []
  const channel = CHANNELS.find((name) => name === named)
  if (!parts || !channel) {
    throw new OrielError(
      'invalid-argument',
      `After the app’s name comes a version, or one of the channels ${CHANNELS.join(', ')}.`,
    )
  }

  await refuseIfBlocked(deps.store, slug)

  const wanted = number ?? channel
  const own = await findRelease(deps.store, slug, wanted)
  if (own) return new URL(`#${own.sha256}`, own.download)
  for (const registry of deps.settings.packages.registries) {
    const address = `${registry}/registry/${slug}/${number ?? `${channel}/latest`}`
    const found = await deps.outbound.call(address, {}, async ({ status, body }) => {
      if (status === 404) return undefined
      const version = RegistryRelease.safeParse(await json(body).catch(() => undefined)).data
      if (version) return version
      const message = `${registry} answered with status ${status} and no release.`
      throw new OrielError('unreachable', message)
    })
    if (found) return new URL(`#${found.sha256}`, found.url)
  }
  throw new OrielError('unreachable', `No registry has a ${wanted} release of "${slug}".`)
}
