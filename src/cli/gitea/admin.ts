import { z } from 'zod'
import { collect, pageAt } from '../../server/compat/gitea/api/paging.ts'
import {
  bodyOf,
  callGitea,
  type GiteaCall,
  reasonFor,
} from '../../server/compat/gitea/api/request.ts'
import { GiteaUser } from '../../server/compat/gitea/api/shapes.ts'
import { createOutbound, type Outbound } from '../../server/lib/outbound/client.ts'

const ADMIN_SCOPES = 'write:admin, write:user, read:repository and read:organization'

export type Admin = Awaited<ReturnType<typeof signInAsAdmin>>

/** Runs `work` with a client that may call private networks, and fails with the whole cause. */
export async function withOutbound<Result>(work: (outbound: Outbound) => Promise<Result>) {
  const outbound = createOutbound('private')
  try {
    return await work(outbound)
  } catch (error) {
    throw new Error(reasonFor(error))
  } finally {
    await outbound.close()
  }
}

/** Gitea's API, as the site admin whose token is in `GITEA_TOKEN`. */
export async function signInAsAdmin(outbound: Outbound, url: string) {
  const token = process.env.GITEA_TOKEN?.trim() ?? ''
  if (!/^[\w.-]+$/.test(token)) {
    throw new Error(
      `Put a site admin’s access token into GITEA_TOKEN. Make one at ${url}/user/settings/applications, with the scopes ${ADMIN_SCOPES}.`,
    )
  }

  function callWith(headers: Record<string, string>) {
    async function send(path: string, call: GiteaCall = {}) {
      const answer = await callGitea(outbound, `${url}/api/v1${path}`, { ...call, headers })
      if (answer.status !== 401 && answer.status !== 403) return answer
      throw new Error(
        `Gitea refuses GITEA_TOKEN for ${path}: ${Object(answer.json).message}. It must be a site admin’s, with the scopes ${ADMIN_SCOPES}.`,
      )
    }
    return {
      call: async <Body>(shape: z.ZodType<Body>, path: string, call?: GiteaCall) =>
        bodyOf(shape, await send(path, call), path),
      list: <Item>(shape: z.ZodType<Item>, path: string) =>
        collect(async (page) => {
          const answer = await send(pageAt(path, page))
          // What a deleted admin owned has gone with them.
          if (answer.status === 404) return { items: [], total: 0 }
          return { items: bodyOf(z.array(shape), answer, path), total: answer.total }
        }),
      async delete(path: string) {
        bodyOf(z.unknown(), await send(path, { method: 'DELETE' }), path)
      },
    }
  }

  const bearer = { authorization: `Bearer ${token}` }
  const api = callWith(bearer)
  const { login: name, is_admin } = await api.call(GiteaUser, '/user')
  if (!is_admin) throw new Error(`GITEA_TOKEN is ${name}’s, who is not a site admin.`)
  return {
    ...api,
    name,
    /** Reaches what another user owns. */
    as: (sudo: string) => callWith({ ...bearer, sudo }),
    /** Gitea's routes for access tokens take Basic authentication only. */
    basic: callWith({ authorization: `Basic ${btoa(`${name}:${token}`)}` }),
  }
}
