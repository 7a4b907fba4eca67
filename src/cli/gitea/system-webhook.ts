import { randomBytes } from 'node:crypto'
import { z } from 'zod'
import { GITEA_PATHS } from '../../model/gitea.ts'
import type { GiteaLink } from '../../server/compat/gitea/link.ts'
import { WEBHOOK_EVENTS } from '../../server/compat/gitea/webhook.ts'
import type { Admin } from './admin.ts'

const PATH = '/admin/hooks'

const Webhook = z.object({
  id: z.int(),
  active: z.boolean(),
  events: z.array(z.string()),
  branch_filter: z.string(),
  config: z.object({ url: z.string(), content_type: z.string() }),
})

type Registration = Pick<GiteaLink, 'webhookId' | 'webhookSecret'>

async function webhooksTo(admin: Admin, publicUrl: string) {
  const all = await admin.list(Webhook, PATH)
  return all.filter(({ config }) => config.url === publicUrl + GITEA_PATHS.webhook)
}

/** Whether exactly one webhook leads to Oriel, and is as it was made. Gitea never shows its secret. */
export async function hasWebhook(admin: Admin, publicUrl: string, id: number): Promise<boolean> {
  const [found, second] = await webhooksTo(admin, publicUrl)
  if (found?.id !== id || second) return false
  const { active, events, branch_filter, config } = found
  const hearsAll = WEBHOOK_EVENTS.every((event) => events.includes(event))
  return active && hearsAll && ['', '*'].includes(branch_filter) && config.content_type === 'json'
}

export async function ensureWebhook(
  admin: Admin,
  publicUrl: string,
  earlier?: Registration,
): Promise<Registration> {
  const webhookSecret = earlier?.webhookSecret ?? randomBytes(32).toString('base64url')
  if (earlier && (await hasWebhook(admin, publicUrl, earlier.webhookId)))
    return { webhookId: earlier.webhookId, webhookSecret }

  await deleteWebhooks(admin, publicUrl)
  const config = {
    url: publicUrl + GITEA_PATHS.webhook,
    content_type: 'json',
    secret: webhookSecret,
    is_system_webhook: 'true',
  }
  const json = { type: 'gitea', active: true, events: WEBHOOK_EVENTS, config }
  const { id } = await admin.call(Webhook, PATH, { method: 'POST', json })
  return { webhookId: id, webhookSecret }
}

export async function deleteWebhooks(admin: Admin, publicUrl: string): Promise<void> {
  for (const { id } of await webhooksTo(admin, publicUrl)) await admin.delete(`${PATH}/${id}`)
}
