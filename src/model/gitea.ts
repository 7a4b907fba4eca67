// What the server, the command and the script in Gitea's pages agree on.

/** Oriel's routes for a linked Gitea. */
export const GITEA_PATHS = {
  script: '/embed/gitea/v1.js',
  webhook: '/-/gitea/webhook',
  /** Turns the code that a page got from Gitea into a token for that page. */
  token: '/-/gitea/token',
  /** Leads back to Gitea after a person has agreed there. */
  agreed: '/-/gitea/agreed',
  /** Says whether the person with Gitea's id `?id=` has signed in to Oriel before. */
  known: '/-/gitea/known',
}

/** The element in which the template says what a page is about, and the key of its stored token. */
export const GITEA_MARK = 'oriel-gitea'

/**
 * A page can read its code only from an address of its own origin, so Gitea is asked to redirect to
 * this small file.
 */
export const GITEA_CODE_PATH = '/assets/img/favicon.svg'

/** Unless a scope of its API is named, Gitea grants all that the person may do. */
export const GITEA_SCOPE = 'openid read:user'

/**
 * Where Gitea asks a person to agree, or at once redirects with a code if they have. There is no PKCE:
 * Gitea would keep the challenge in the session, and then fail the next program that sends none.
 */
export function giteaAuthorizeUrl(
  gitea: string,
  clientId: string,
  redirectUri: string,
  state = '',
) {
  const query = { response_type: 'code', client_id: clientId, scope: GITEA_SCOPE, state }
  return `${gitea}/login/oauth/authorize?${new URLSearchParams({ ...query, redirect_uri: redirectUri })}`
}
