import type { Credentials } from '../../api/embed-token.ts'
import { GITEA_CODE_PATH, GITEA_MARK, GITEA_PATHS, giteaAuthorizeUrl } from '../../model/gitea.ts'
import { page } from './page.ts'

/** Tells a stored token from that of another viewer or link. */
const OWNER = `${page.clientId} ${page.viewer} `

/** Gitea's page that asks the viewer to agree, and then leads back here. */
export const consentUrl = () =>
  giteaAuthorizeUrl(page.gitea, page.clientId, page.oriel + GITEA_PATHS.agreed, location.href)

/**
 * Asking Gitea for the code of someone who has not agreed spoils any other consent page that they
 * have open. So it is asked only about those who have signed in before.
 */
async function isKnown(): Promise<boolean> {
  const answer = await fetch(`${page.oriel}${GITEA_PATHS.known}?id=${page.viewer}`)
  return (await answer.json()).isKnown
}

/** Empty if the viewer has not agreed. Gitea then answers with its question, and not with a code. */
async function fetchToken(): Promise<string> {
  const url = giteaAuthorizeUrl(page.gitea, page.clientId, page.gitea + GITEA_CODE_PATH)
  const authorized = await fetch(url, { cache: 'no-store' })
  const code = new URL(authorized.url).searchParams.get('code')
  if (!code && authorized.ok) return remember('')
  if (!code) throw new Error(`Gitea answered ${authorized.status} when asked for a code.`)

  const body = new URLSearchParams({ code })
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
  const token = recall() || ((await isKnown()) && (await fetchToken()))
  let renewal: Promise<string> | undefined
  function renewToken(): Promise<string> {
    renewal ??= fetchToken().finally(() => {
      renewal = undefined
    })
    return renewal
  }
  return token ? { token, renewToken } : undefined
}
