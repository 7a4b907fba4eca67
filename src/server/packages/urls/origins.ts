import { createHash, randomBytes } from 'node:crypto'
import { getDomain } from 'tldts'
import { OrielError } from '../../../model/error.ts'
import { toSlug } from '../../../model/slug.ts'
import { parseUrl } from '../../../model/urls.ts'
import type { Settings } from '../../core/settings.ts'

// A site is the first label of a hostname under the apps domain.

/** Where a user picks among the apps that offer an intent. No app's code runs there. */
export const CHOOSER_SITE = 'intents-0000000000'

/** A site name is never reused, so no app inherits what another stored in the browser. */
export const newSite = (slug: string) => `${slug}-${randomBytes(6).toString('hex')}`

/** The site of an app in the catalog, which all its versions share. */
export function catalogSite(key: string): string {
  const hash = createHash('sha256').update(key.toLowerCase()).digest('hex')
  return `${toSlug(key).slice(0, 30)}-${hash.slice(0, 24)}`
}

/** Browsers treat names under `localhost` as cross-site, so they need no other domain. */
export function defaultAppsDomain(origin: string): string | undefined {
  return /(^|\.)localhost$/.test(new URL(origin).hostname) ? 'localhost' : undefined
}

/** Refuses a domain that is same-site with the host, as apps' requests would carry the session. */
export function checkAppsDomain({ origin, packages: { domain } }: Settings): void {
  if (!domain || domain === 'localhost') return
  const { hostname } = new URL(origin)
  const siteOf = (name: string) => getDomain(name, { allowPrivateDomains: true }) ?? name
  if (siteOf(domain) !== siteOf(hostname) && !hostname.endsWith(`.${domain}`)) return
  throw new Error(`--apps-domain must be another site than ${hostname}, and ${domain} is not.`)
}

export function requireAppsDomain({ packages: { domain } }: Settings): string {
  if (domain) return domain
  throw new OrielError(
    'not-installable',
    'This host serves no packages. Its operator must start it with --apps-domain.',
  )
}

export function originOfSite(settings: Settings, site: string): string {
  const url = new URL(settings.origin)
  url.hostname = `${site}.${requireAppsDomain(settings)}`
  return url.origin
}

/** The site that a URL is on, whether or not an app is served there. */
export function siteOf({ packages: { domain } }: Settings, url = ''): string | undefined {
  const hostname = parseUrl(url)?.hostname.replace(/\.$/, '')
  if (!domain || !hostname?.endsWith(`.${domain}`)) return undefined
  const site = hostname.slice(0, -domain.length - 1)
  // Other names under localhost, such as the host's, are not sites.
  return domain !== 'localhost' || /-[\da-f]{10,}$/.test(site) ? site : undefined
}
