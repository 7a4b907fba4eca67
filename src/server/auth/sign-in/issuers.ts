import { parseUrl } from '../../../model/urls.ts'

/** Entra's multi-tenant issuer has this placeholder, which a token's `tid` claim fills in. */
const ANY_TENANT = '{tenantid}'
const TENANT = /^(https?:\/\/[^/]+)\/(\{tenantid\}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})(?=\/|$)/
/** These hosts report an issuer whose host or path differs from the configured one. */
const MICROSOFT_HOSTS =
  /^(login\.microsoftonline\.(com|us)|(login|sts)\.windows\.net|.+\.(b2clogin|ciamlogin)\.com)$/

/** An issuer without and with a trailing slash. Gitea changed between them in version 1.25. */
export function spellingsOf(issuer: string): [bare: string, slashed: string] {
  const bare = issuer.replace(/\/$/, '')
  return [bare, `${bare}/`]
}

/** The operator may give the address of the discovery document in place of the issuer. */
const isDiscoveryUrl = (configured: string) => configured.includes('/.well-known/')

export function discoveryUrlOf(configured: string): string {
  const [bare] = spellingsOf(configured)
  return isDiscoveryUrl(configured) ? configured : `${bare}/.well-known/openid-configuration`
}

/** Whether to accept `stated`, the issuer that the discovery document reports. */
export function isAcceptableIssuer(configured: string, stated: string): boolean {
  const url = new URL(configured)
  if (isDiscoveryUrl(configured) || MICROSOFT_HOSTS.test(url.hostname)) return true
  // Entra is configured with a tenant's domain or "common", but reports the tenant's id.
  const [, tenant] = url.pathname.split('/')
  const asRequested = stated.replace(TENANT, (_, origin) => `${origin}/${tenant}`)
  return [stated, asRequested].some((each) =>
    spellingsOf(url.href).includes(parseUrl(each)?.href ?? ''),
  )
}

export function issuerOfTenant(stated: string, tenant: unknown): string {
  return typeof tenant === 'string' ? stated.replace(ANY_TENANT, () => tenant) : stated
}

/** Returns `written` if it spells `issuer`, and else `issuer`. Google may omit the scheme. */
export function matchSpelling(issuer: string, written: unknown): string {
  const spellings = [...spellingsOf(issuer), issuer.replace(/^https?:\/\//, '')]
  return spellings.find((spelling) => spelling === written) ?? issuer
}
