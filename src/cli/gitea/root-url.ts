import { z } from 'zod'
import { bodyOf, callGitea, reasonFor } from '../../server/compat/gitea/api/request.ts'
import type { Outbound } from '../../server/lib/outbound/client.ts'

const DISCOVERY = '/.well-known/openid-configuration'

/** Says why `url` is not the address of a Gitea that can sign people in, if it is not. */
export async function faultOfUrl(outbound: Outbound, url: string): Promise<string | undefined> {
  try {
    const answer = await callGitea(outbound, url + DISCOVERY)
    const { issuer } = bodyOf(z.object({ issuer: z.url() }), answer, DISCOVERY)
    const rootUrl = new URL(issuer).href.replace(/\/$/, '')
    if (rootUrl === url) return undefined
    return `Gitea’s ROOT_URL is ${rootUrl}, and not ${url}. Run "oriel gitea setup" with that address, or correct ROOT_URL.`
  } catch (error) {
    return `${reasonFor(error)} Check the address, that Gitea runs, and that ENABLED in its [oauth2] is not false.`
  }
}
