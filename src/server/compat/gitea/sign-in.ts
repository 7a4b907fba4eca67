import { cors } from 'hono/cors'
import { decodeJwt } from 'jose'
import { z } from 'zod'
import { OrielError } from '../../../model/error.ts'
import {
  GITEA_CODE_PATH,
  GITEA_PATHS,
  GITEA_SCOPE,
  giteaAuthorizeUrl,
} from '../../../model/gitea.ts'
import { parseUrl } from '../../../model/urls.ts'
import { providerRoutes } from '../../auth/sign-in/oidc-plugin.ts'
import { SignInRefused } from '../../auth/sign-in/refusal.ts'
import { isDisabled } from '../../core/accounts.ts'
import type { Deps } from '../../core/deps.ts'
import type { User } from '../../core/forge.ts'
import { createRouter, parseInput } from '../../core/router.ts'
import { limitBody } from '../../lib/http/body-limit.ts'
import type { Outbound } from '../../lib/outbound/client.ts'
import { bodyOf, callGitea, GiteaFault, logFault } from './api/request.ts'
import type { People } from './forge/people.ts'
import type { GiteaLink } from './link.ts'

const NO_STORE = { 'cache-control': 'no-store' }
/** Starts the `state` of a second try. No address has a space. */
const AGAIN = 'again '

const KnownQuery = z.object({ id: z.coerce.number().int() })
const PageCode = z.object({ code: z.string() })
const Tokens = z.object({ id_token: z.string() })
const Refusal = z.object({ error_description: z.string() })

type Client = Pick<GiteaLink, 'url' | 'clientId' | 'clientSecret'>

interface SignInParts {
  link: GiteaLink
  outbound: Outbound
  people: People
  issuePageToken(user: User): Promise<string>
}

/**
 * Signs people in through Gitea, to Oriel's own pages and to the apps in Gitea's. Both use one OAuth
 * client, because Gitea asks a person to agree once for each client.
 */
export function signInRoutes(deps: Deps<'store' | 'settings'>, parts: SignInParts) {
  const { link, outbound, people } = parts
  const { url, clientId, clientSecret } = link

  async function findPerson(subject: string | undefined): Promise<User | undefined> {
    const person = await people.signIn(Number(subject))
    return person && !(await isDisabled(deps.store, person.id)) ? person : undefined
  }

  const client = { issuer: url, clientId, clientSecret, scope: GITEA_SCOPE }
  const ownPages = providerRoutes(deps, client, outbound, async ({ login }) => {
    const person = await findPerson(login.subject)
    if (person) return person
    throw new SignInRefused('disabled', 'A disabled account tried to sign in.', { logged: login })
  })

  /** Undefined if Gitea does not accept the code. */
  async function subjectBehind(code: string, redirectUri: string): Promise<string | undefined> {
    const idToken = await redeem(outbound, link, code, redirectUri).catch(logFault)
    // The token came straight from Gitea, so its signature needs no check.
    return idToken && decodeJwt(idToken).sub
  }

  const forGitea = cors({ origin: new URL(url).origin })
  return createRouter()
    .route('/', ownPages)
    .get(GITEA_PATHS.known, forGitea, async (c) => {
      const { id } = parseInput(KnownQuery, c.req.query())
      return c.json({ isKnown: await people.hasSignedIn(id) }, 200, NO_STORE)
    })
    .post(GITEA_PATHS.token, forGitea, limitBody(1024), async (c) => {
      const { code } = parseInput(PageCode, await c.req.parseBody())
      const subject = await subjectBehind(code, url + GITEA_CODE_PATH)
      if (!subject) throw new OrielError('unauthenticated', 'Gitea does not accept this code.')
      const person = await findPerson(subject)
      if (!person) throw new OrielError('forbidden', 'This account is disabled.')
      return c.json({ token: await parts.issuePageToken(person) }, 200, NO_STORE)
    })
    .get(GITEA_PATHS.agreed, async (c) => {
      const { code, state = '' } = c.req.query()
      const here = deps.settings.origin + GITEA_PATHS.agreed
      const subject = code && (await subjectBehind(code, here))
      // This makes the person known. The page then gets a code of its own.
      if (subject) await findPerson(subject)
      // A first code carries any PKCE challenge that another program left in Gitea's session.
      else if (code && !state.startsWith(AGAIN))
        return c.redirect(giteaAuthorizeUrl(url, clientId, here, AGAIN + state))
      const page = parseUrl(state.replace(AGAIN, ''))?.href
      return c.redirect(page?.startsWith(`${url}/`) ? page : `${url}/`)
    })
}

/** Gives the ID token for a code, or undefined for a bad code. A refused client throws. */
export async function redeem(
  outbound: Outbound,
  client: Client,
  code: string,
  redirectUri: string,
) {
  const json = {
    grant_type: 'authorization_code',
    client_id: client.clientId,
    client_secret: client.clientSecret,
    redirect_uri: redirectUri,
    code,
  }
  const path = '/login/oauth/access_token'
  const answer = await callGitea(outbound, client.url + path, { method: 'POST', json })
  const refusal = answer.status === 400 && Refusal.safeParse(answer.json).data?.error_description
  if (!refusal) return bodyOf(Tokens, answer, path).id_token
  // Gitea has one error code for a wrong secret and a wrong code, so only its words tell them apart.
  if (/client secret|cannot load client|redirect URI/i.test(refusal))
    throw new GiteaFault(`Gitea refuses Oriel’s OAuth client: ${refusal}.`)
  return undefined
}
