// What the server, the command and the script in Gitea's pages agree on.

/** Oriel's routes for a linked Gitea. */
export const GITEA_PATHS = {
  script: '/embed/gitea/v1.js',
  webhook: '/-/gitea/webhook',
  /** Turns the code that a page got from Gitea into a token for that page. */
  token: '/-/gitea/token',
  /** Leads back to Gitea after a person has agreed there. */
  agreed: '/-/gitea/agreed',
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
