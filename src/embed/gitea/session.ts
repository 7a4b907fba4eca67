import type { Credentials } from '../../api/embed-token.ts'
import { GITEA_CODE_PATH, GITEA_MARK, GITEA_PATHS, GITEA_SCOPE } from '../../model/gitea.ts'
import { page } from './page.ts'

/** Tells a stored token from that of another viewer or link. */
const OWNER = `${page.clientId} ${page.viewer} `

const toBase64Url = (bytes: Uint8Array) =>
  btoa(String.fromCharCode(...bytes))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '')

const randomText = () => toBase64Url(crypto.getRandomValues(new Uint8Array(32)))

function authorizeUrl(fields: Record<string, string>): string {
  const query = { response_type: 'code', client_id: page.clientId, scope: GITEA_SCOPE, ...fields }
  return `${page.gitea}/login/oauth/authorize?${new URLSearchParams(query)}`
}

/** Gitea's page that asks the viewer to agree. Its code is useless, as nobody has the verifier. */
export const consentUrl = () =>
  authorizeUrl({
    redirect_uri: page.oriel + GITEA_PATHS.agreed,
    state: location.href,
    code_challenge_method: 'S256',
    code_challenge: randomText(),
  })

/** A page that is served over plain HTTP cannot hash. */
async function challengeOf(verifier: string) {
  if (!isSecureContext) return { code_challenge_method: 'plain', code_challenge: verifier }
  const hash = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(verifier))
  return { code_challenge_method: 'S256', code_challenge: toBase64Url(new Uint8Array(hash)) }
}

/** Empty if the viewer has not agreed. Gitea then answers with its question, and not with a code. */
async function fetchToken(): Promise<string> {
  const verifier = randomText()
  const request = { redirect_uri: page.gitea + GITEA_CODE_PATH, ...(await challengeOf(verifier)) }
  const authorized = await fetch(authorizeUrl(request), { cache: 'no-store' })
  const code = new URL(authorized.url).searchParams.get('code')
  if (!code && authorized.ok) return remember('')
  if (!code) throw new Error(`Gitea answered ${authorized.status} when asked for a code.`)

  const body = new URLSearchParams({ code, verifier })
  const answer = await fetch(page.oriel + GITEA_PATHS.token, { method: 'POST', body })
  const { token, detail } = await answer.json()
  if (!answer.ok) throw new Error(detail)
  return remember(token)
}

// A browser may deny storage. Each page then gets a token of its own.

function remember(token: string): string {
  try {
    localStorage.setItem(GITEA_MARK, OWNER + token)
  } catch {}
  return token
}

function recall(): string {
  try {
    const stored = localStorage.getItem(GITEA_MARK)
    return stored?.startsWith(OWNER) ? stored.slice(OWNER.length) : ''
  } catch {
    return ''
  }
}

/** The viewer's credentials, or undefined if they have yet to agree. */
export async function signIn(): Promise<Credentials | undefined> {
  const token = recall() || (await fetchToken())
  let renewal: Promise<string> | undefined
  function renewToken(): Promise<string> {
    renewal ??= fetchToken().finally(() => {
      renewal = undefined
    })
    return renewal
  }
  return token ? { token, renewToken } : undefined
}
