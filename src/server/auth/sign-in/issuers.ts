import { parseUrl } from '../../../model/urls.ts'

/** Entra's shared endpoints have this in their issuer, and a token's `tid` fills it in. */
const ANY_TENANT = '{tenantid}'
const TENANT = /^(https?:\/\/[^/]+)\/(\{tenantid\}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})(?=\/|$)/
/** These name an issuer on another host or path than the one that they are asked at. */
const MICROSOFT_HOSTS =
  /^(login\.microsoftonline\.(com|us)|(login|sts)\.windows\.net|.+\.(b2clogin|ciamlogin)\.com)$/

/** One issuer's two spellings. Gitea went from one to the other in version 1.25. */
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

/** Whether a discovery document may call its issuer `stated`. */
export function isAcceptableIssuer(configured: string, stated: string): boolean {
  const url = new URL(configured)
  if (isDiscoveryUrl(configured) || MICROSOFT_HOSTS.test(url.hostname)) return true
  // Entra is asked by a tenant's domain or by "common", and answers with the tenant's id.
  const [, tenant] = url.pathname.split('/')
  const asRequested = stated.replace(TENANT, (_, origin) => `${origin}/${tenant}`)
  return [stated, asRequested].some((each) =>
    spellingsOf(url.href).includes(parseUrl(each)?.href ?? ''),
  )
}

export function issuerOfTenant(stated: string, tenant: unknown): string {
  return typeof tenant === 'string' ? stated.replace(ANY_TENANT, () => tenant) : stated
}

/** `written`, if that is a spelling of `issuer`, and else `issuer`. Google may omit the scheme. */
export function matchSpelling(issuer: string, written: unknown): string {
  const spellings = [...spellingsOf(issuer), issuer.replace(/^https?:\/\//, '')]
  return spellings.find((spelling) => spelling === written) ?? issuer
}
