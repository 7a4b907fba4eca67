import { text } from 'node:stream/consumers'
import { z } from 'zod'
import { GITEA_PATHS } from '../../model/gitea.ts'
import { callGitea, reasonFor } from '../../server/compat/gitea/api/request.ts'
import { type GiteaLink, readLink } from '../../server/compat/gitea/link.ts'
import { CHECK_EVENT, signWebhook } from '../../server/compat/gitea/webhook.ts'
import type { Outbound } from '../../server/lib/outbound/client.ts'
import { isThere } from '../paths.ts'
import { signInAsAdmin, withOutbound } from './admin.ts'
import { footerIn, hasCurrentLines, markOf } from './footer.ts'
import { faultOfClient, findClient, isAsWanted } from './oauth-client.ts'
import { faultOfToken } from './read-token.ts'
import { faultOfUrl } from './root-url.ts'
import { hasWebhook } from './system-webhook.ts'

const SET_UP = 'Run "oriel gitea setup" again.'
const MAX_PAGE_BYTES = 8 * 1024 * 1024

const Status = z.object({ lastDelivery: z.string().nullable() })

/** `unsure` is for what this command cannot see, which is no failure. */
type Finding = ['ok' | 'mend' | 'unsure', string]
type Check = (outbound: Outbound, link: GiteaLink) => Promise<Finding>

export const notLinked = (dataDir: string) =>
  new Error(`${dataDir} is not linked to a Gitea. Give the server’s folder with --data.`)

/** Prints a line for each part of the link, and returns whether none needs mending. */
export async function check(dataDir: string, keys: string[]): Promise<boolean> {
  const link = await readLink(dataDir, keys)
  if (!link) throw notLinked(dataDir)
  return withOutbound(async (outbound) => {
    const run = async (part: string, find: Check) => {
      const [state, message] = await find(outbound, link).catch(
        (error): Finding => ['mend', reasonFor(error)],
      )
      console.log(`${state.padEnd(8)}${part}: ${message}`)
      return state !== 'mend'
    }
    const answers = await run('Gitea', checkAddress)
    const results = [
      answers && (await run('Token', checkToken)),
      answers && (await run('Sign-in', checkClient)),
      answers && (await run('Webhook', checkWebhook)),
      await run('Template', checkTemplate),
      answers && (await run('Pages', checkPages)),
      (await run('Oriel', checkOriel)) && (await run('Deliveries', checkDeliveries)),
    ]
    return results.every(Boolean)
  })
}

const checkAddress: Check = async (outbound, { url }) => {
  const fault = await faultOfUrl(outbound, url)
  return fault ? ['mend', fault] : ['ok', `It answers at ${url}.`]
}

const checkToken: Check = async (outbound, { url, token }) => {
  const fault = await faultOfToken(outbound, url, token)
  return fault ? ['mend', `${fault} ${SET_UP}`] : ['ok', 'It reads as a site admin.']
}

const checkClient: Check = async (outbound, link) => {
  const fault = await faultOfClient(outbound, link)
  if (fault) return ['mend', `${fault} ${SET_UP}`]
  if (process.env.GITEA_TOKEN) {
    const client = await findClient(await signInAsAdmin(outbound, link.url), link)
    if (client && !isAsWanted(client, link))
      return ['mend', `The OAuth client’s settings were changed. ${SET_UP}`]
  }
  return ['ok', 'Gitea accepts Oriel’s OAuth client.']
}

const checkWebhook: Check = async (outbound, { url, publicUrl, webhookId }) => {
  if (!process.env.GITEA_TOKEN)
    return ['unsure', 'Oriel’s own token may not see it. Set GITEA_TOKEN to test it.']
  return (await hasWebhook(await signInAsAdmin(outbound, url), publicUrl, webhookId))
    ? ['ok', 'It is registered and active.']
    : ['mend', `It is missing, or was changed. ${SET_UP}`]
}

const checkTemplate: Check = async (_, link) => {
  if (!(await isThere(link.custom))) return ['unsure', `${link.custom} is not on this machine.`]
  const file = footerIn(link.custom)
  return (await hasCurrentLines(link.custom, link))
    ? ['ok', `${file} has Oriel’s lines.`]
    : ['mend', `Oriel’s lines in ${file} are missing, or out of date. ${SET_UP}`]
}

const checkPages: Check = async (outbound, link) => {
  const call = { maxBytes: MAX_PAGE_BYTES }
  const page = await outbound.call(`${link.url}/user/login`, call, ({ body }) => text(body))
  if (page.includes(markOf(link))) return ['ok', 'Gitea has read the template.']
  return [
    'mend',
    `They lack Oriel’s present lines. Restart Gitea. If that does not help, compare --custom with the custom path at ${link.url}/-/admin/config.`,
  ]
}

/** Sends the server a webhook of this command's own. */
function askOriel(outbound: Outbound, { publicUrl, webhookSecret }: GiteaLink) {
  const headers = {
    'x-gitea-event': CHECK_EVENT,
    'x-gitea-signature': signWebhook(webhookSecret, '{}'),
  }
  return callGitea(outbound, publicUrl + GITEA_PATHS.webhook, { method: 'POST', headers, json: {} })
}

const checkOriel: Check = async (outbound, link) => {
  const answer = await askOriel(outbound, link).catch(reasonFor)
  if (typeof answer === 'string') return ['mend', `${answer} Start it with "oriel serve".`]
  return Status.safeParse(answer.json).success
    ? ['ok', `It answers at ${link.publicUrl}.`]
    : [
        'mend',
        `The server at ${link.publicUrl} does not have this link. Restart it with this --data.`,
      ]
}

const checkDeliveries: Check = async (outbound, link) => {
  const { lastDelivery } = Status.parse((await askOriel(outbound, link)).json)
  if (lastDelivery) return ['ok', `The last came at ${lastDelivery}.`]
  const { hostname } = new URL(link.publicUrl)
  return [
    'unsure',
    `None has come yet. Push to a repository, and check again. If Oriel is on a private network, add ${hostname} to ALLOWED_HOST_LIST in Gitea’s [webhook].`,
  ]
}
