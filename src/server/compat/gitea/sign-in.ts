import { cors } from 'hono/cors'
import { decodeJwt } from 'jose'
import { z } from 'zod'
import { OrielError } from '../../../model/error.ts'
import { GITEA_CODE_PATH, GITEA_PATHS, GITEA_SCOPE } from '../../../model/gitea.ts'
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

const PageCode = z.object({ code: z.string().max(255), verifier: z.string().max(128) })
type PageCode = z.infer<typeof PageCode>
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
    const person = await people.withNumber(Number(subject))
    return person && !(await isDisabled(deps.store, person.id)) ? person : undefined
  }

  const client = { issuer: url, clientId, clientSecret, scope: GITEA_SCOPE }
  const ownPages = providerRoutes(deps, client, outbound, async ({ login }) => {
    const person = await findPerson(login.subject)
    if (person) return person
    throw new SignInRefused('disabled', 'A disabled account tried to sign in.', { logged: login })
  })

  return createRouter()
    .route('/', ownPages)
    .use(GITEA_PATHS.token, cors({ origin: new URL(url).origin }), limitBody(1024))
    .post(GITEA_PATHS.token, async (c) => {
      const code = parseInput(PageCode, await c.req.parseBody())
      const idToken = await redeem(outbound, link, code).catch(logFault)
      if (!idToken) throw new OrielError('unauthenticated', 'Gitea does not accept this code.')
      // The token came straight from Gitea, so its signature needs no check.
      const person = await findPerson(decodeJwt(idToken).sub)
      if (!person) throw new OrielError('forbidden', 'This account is disabled.')
      const token = await parts.issuePageToken(person)
      return c.json({ token }, 200, { 'cache-control': 'no-store' })
    })
    .get(GITEA_PATHS.agreed, (c) => {
      // The code is dropped. Now that Gitea has the person's answer, the page gets one of its own.
      const page = parseUrl(c.req.query('state') ?? '')?.href
      return c.redirect(page?.startsWith(`${url}/`) ? page : `${url}/`)
    })
}

/** Gives the ID token for a page's code, or undefined for a bad code. A refused client throws. */
export async function redeem(outbound: Outbound, client: Client, { code, verifier }: PageCode) {
  const json = {
    grant_type: 'authorization_code',
    client_id: client.clientId,
    client_secret: client.clientSecret,
    redirect_uri: client.url + GITEA_CODE_PATH,
    code,
    code_verifier: verifier,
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
