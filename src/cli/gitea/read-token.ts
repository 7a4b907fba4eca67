import { z } from 'zod'
import { messageOf } from '../../model/error.ts'
import { bodyOf, callGitea } from '../../server/compat/gitea/api/request.ts'
import { GiteaUser } from '../../server/compat/gitea/api/shapes.ts'
import type { GiteaLink } from '../../server/compat/gitea/link.ts'
import type { Outbound } from '../../server/lib/outbound/client.ts'
import type { Admin } from './admin.ts'

const SCOPES = ['read:user', 'read:repository', 'read:organization']
/** One path for each scope. */
const PROBES = ['/user', '/repos/search?limit=1', '/orgs?limit=1']

const Token = z.object({ id: z.int(), name: z.string(), sha1: z.string() })

const nameFor = (publicUrl: string) => `Oriel at ${new URL(publicUrl).host}`

/** Says what is wrong with the token that Oriel keeps, if anything is. */
export async function faultOfToken(outbound: Outbound, url: string, token: string) {
  const headers = { authorization: `Bearer ${token}` }
  for (const path of PROBES) {
    const answer = await callGitea(outbound, `${url}/api/v1${path}`, { headers })
    if (answer.status === 401) return 'Gitea does not know it.'
    if (answer.status === 403) return `Gitea refuses it: ${Object(answer.json).message}.`
    const owner = path === '/user' && bodyOf(GiteaUser, answer, path)
    if (owner && !owner.is_admin) return `Its owner, ${owner.login}, is not a site admin.`
  }
  return undefined
}

/** Makes a token that can only read, so that the admin's own need not be kept. */
export async function createReadToken(admin: Admin, publicUrl: string): Promise<string> {
  try {
    await deleteReadToken(admin, { admin: admin.name, publicUrl })
    const call = { method: 'POST', json: { name: nameFor(publicUrl), scopes: SCOPES } } as const
    return (await admin.basic.call(Token, `/users/${admin.name}/tokens`, call)).sha1
  } catch (error) {
    throw new Error(
      `${messageOf(error)} If Gitea will not make Oriel’s token, make one yourself with the scopes ${SCOPES.join(', ')}, and give it as GITEA_READ_TOKEN.`,
    )
  }
}

export async function deleteReadToken(admin: Admin, link: Pick<GiteaLink, 'admin' | 'publicUrl'>) {
  const path = `/users/${link.admin}/tokens`
  for (const { id, name } of await admin.basic.list(Token, path))
    if (name === nameFor(link.publicUrl)) await admin.basic.delete(`${path}/${id}`)
}
