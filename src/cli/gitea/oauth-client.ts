import { z } from 'zod'
import { GITEA_CODE_PATH, GITEA_PATHS } from '../../model/gitea.ts'
import { CALLBACK_PATH } from '../../server/auth/sign-in/oidc-plugin.ts'
import { reasonFor } from '../../server/compat/gitea/api/request.ts'
import type { GiteaLink } from '../../server/compat/gitea/link.ts'
import { redeem } from '../../server/compat/gitea/sign-in.ts'
import type { Outbound } from '../../server/lib/outbound/client.ts'
import type { Admin } from './admin.ts'

const PATH = '/user/applications/oauth2'

const Client = z.object({
  id: z.int(),
  client_id: z.string(),
  client_secret: z.string(),
  confidential_client: z.boolean(),
  redirect_uris: z.array(z.string()),
})
type Client = z.infer<typeof Client>

type Addresses = Pick<GiteaLink, 'url' | 'publicUrl'>
type Credentials = Pick<GiteaLink, 'clientId' | 'clientSecret'>

const redirectsFor = ({ url, publicUrl }: Addresses) => [
  publicUrl + CALLBACK_PATH,
  publicUrl + GITEA_PATHS.agreed,
  url + GITEA_CODE_PATH,
]

export const isAsWanted = (client: Client, addresses: Addresses) =>
  client.confidential_client &&
  redirectsFor(addresses).every((uri) => client.redirect_uris.includes(uri))

/** Finds the client by its id, or by its address if a set-up was cut short before it saved the id. */
export async function findClient(
  admin: Admin,
  link: Pick<GiteaLink, 'admin' | 'publicUrl'> & Partial<Credentials>,
): Promise<Client | undefined> {
  const clients = await admin.as(link.admin).list(Client, PATH)
  return (
    clients.find(({ client_id }) => client_id === link.clientId) ??
    clients.find(({ redirect_uris }) => redirect_uris.includes(link.publicUrl + GITEA_PATHS.agreed))
  )
}

/** Gitea checks the client before the code, so a code that is made up tests the secret. */
export const faultOfClient = (outbound: Outbound, client: Credentials & Pick<GiteaLink, 'url'>) =>
  redeem(outbound, client, 'check', client.url + GITEA_CODE_PATH).then(() => undefined, reasonFor)

/** An existing client is changed and never replaced, because people's agreement goes with it. */
export async function ensureClient(
  outbound: Outbound,
  admin: Admin,
  addresses: Addresses,
  { clientId, clientSecret }: Partial<Credentials> = {},
): Promise<Credentials> {
  const found = await findClient(admin, { ...addresses, admin: admin.name, clientId })
  const kept = found && clientSecret && { clientId: found.client_id, clientSecret }
  if (kept && isAsWanted(found, addresses)) {
    if (!(await faultOfClient(outbound, { ...addresses, ...kept }))) return kept
  }
  const json = { name: 'Oriel', confidential_client: true, redirect_uris: redirectsFor(addresses) }
  // A change gives the client a new secret.
  const saved = await (found
    ? admin.call(Client, `${PATH}/${found.id}`, { method: 'PATCH', json })
    : admin.call(Client, PATH, { method: 'POST', json }))
  return { clientId: saved.client_id, clientSecret: saved.client_secret }
}

export async function deleteClient(
  admin: Admin,
  link: Pick<GiteaLink, 'admin' | 'publicUrl' | 'clientId'>,
): Promise<void> {
  const found = await findClient(admin, link)
  if (found) await admin.as(link.admin).delete(`${PATH}/${found.id}`)
}
