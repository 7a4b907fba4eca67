import { PassThrough, type Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { LRUCache } from 'lru-cache'
import type { z } from 'zod'
import type { Outbound } from '../../../lib/outbound/client.ts'
import { MINUTE, SECOND } from '../../../lib/time.ts'
import { type Pages, pageAt } from './paging.ts'
import { bodyOf, callGitea, GiteaFault, logFault, reasonFor } from './request.ts'

const REMEMBER_MS = 10 * SECOND
const MAX_REMEMBERED = 5000
const DOWNLOAD_DEADLINE_MS = 10 * MINUTE

/** Whose view Gitea answers with. `site` is the linked token's, which sees everything. */
export type Asker = 'site' | 'anonymous' | { username: string }

type Answer = { body: unknown; total: number } | undefined

export type GiteaApi = ReturnType<typeof createGiteaApi>

/** Reads Gitea's API. With `remembers`, the same question is asked once in 10 seconds. */
export function createGiteaApi(
  outbound: Outbound,
  { url, token }: { url: string; token: string },
  { remembers }: { remembers: boolean },
) {
  // It holds promises, so that the 10 seconds start with the question and not with the answer.
  const answers = new LRUCache<string, Promise<Answer>>({ max: MAX_REMEMBERED, ttl: REMEMBER_MS })

  function headersFor(asker: Asker): Record<string, string> {
    if (asker === 'anonymous') return {}
    return { authorization: `Bearer ${token}`, ...(asker !== 'site' && { sudo: asker.username }) }
  }

  async function ask(shape: z.ZodType, path: string, asker: Asker): Promise<Answer> {
    const answer = await callGitea(outbound, `${url}/api/v1${path}`, { headers: headersFor(asker) })
    // 409 stands for an empty repository, and 422 for a name that git does not allow.
    if ([404, 409, 422].includes(answer.status)) return undefined
    // With REQUIRE_SIGNIN_VIEW, Gitea refuses every anonymous call.
    if (asker === 'anonymous' && answer.status === 403) return undefined
    return { body: bodyOf(shape, answer, path), total: answer.total }
  }

  /** A path must always be read with the same shape, since what is remembered has been parsed. */
  async function recall<Body>(shape: z.ZodType<Body>, path: string, asker: Asker) {
    const key = `${path} ${typeof asker === 'string' ? asker : `@${asker.username}`}`
    let answer = answers.get(key)
    if (!answer) {
      answer = ask(shape, path, asker).catch(logFault)
      if (remembers) answers.set(key, answer)
      answer.catch(() => answers.delete(key))
    }
    return (await answer) as { body: Body; total: number } | undefined
  }

  return {
    /** Undefined if Gitea says that there is no such thing for `asker`. Any doubt throws. */
    get: async <Body>(shape: z.ZodType<Body>, path: string, asker: Asker) =>
      (await recall(shape, path, asker))?.body,

    pages<Item>(shape: z.ZodType<Item[]>, path: string, asker: Asker): Pages<Item> {
      return async (page) => {
        const answer = await recall(shape, pageAt(path, page), asker)
        return { items: answer?.body ?? [], total: answer?.total ?? 0 }
      }
    },

    download(path: string, maxBytes: number): Readable {
      const bytes = new PassThrough()
      const call = { headers: headersFor('site'), maxBytes, deadlineMs: DOWNLOAD_DEADLINE_MS }
      outbound
        .call(`${url}/api/v1${path}`, call, async ({ status, body }) => {
          if (status !== 200) throw new Error(`Gitea answered ${path} with ${status}.`)
          await pipeline(body, bytes)
        })
        .catch((error) => bytes.destroy(new GiteaFault(reasonFor(error))))
      return bytes
    },

    /** Drops the answers about the paths that start with `prefix`, in any case. */
    forget(prefix: string): void {
      for (const key of [...answers.keys()])
        if (key.toLowerCase().startsWith(prefix.toLowerCase())) answers.delete(key)
    },
  }
}

/** Gitea's names are made of these. One such as ".." would make a path lead elsewhere. */
export const isGiteaName = (name: string) => /^(?!\.\.?$)[\w.-]{1,255}$/.test(name)
