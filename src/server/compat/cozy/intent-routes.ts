import { randomUUID } from 'node:crypto'
import type { Context } from 'hono'
import { z } from 'zod'
import { AppNotification, type IntentHandler, IntentQuery } from '../../../api/contract/intents.ts'
import { messageOf, OrielError } from '../../../model/error.ts'
import { userPackagePath } from '../../../model/slug.ts'
import type { Deps } from '../../core/deps.ts'
import { createRouter, parseInput } from '../../core/router.ts'
import { fromNow } from '../../lib/time.ts'
import {
  createIntent,
  findHandlers,
  findIntent,
  type StoredIntent,
} from '../../packages/intents/intents.ts'
import { sendAppNotification } from '../../packages/intents/notifications.ts'
import { CHOOSER_SITE, originOfSite } from '../../packages/urls/origins.ts'
import { callingApp } from './callers.ts'
import { sendDocument, sendError } from './json-api.ts'

const NewIntent = IntentQuery.extend({ permissions: z.array(z.string().max(16)).max(10).nullish() })
const NewNotification = AppNotification.omit({ categoryId: true }).extend({
  category_id: AppNotification.shape.categoryId,
  content: AppNotification.shape.message,
})

async function attributesOf<Schema extends z.ZodType>(c: Context, schema: Schema) {
  const body = await c.req.json().catch(() => undefined)
  return parseInput(schema, body?.data?.attributes)
}

/** Cozy's `/intents` and `/notifications` APIs, which need a package's token. */
export function intentAndNotificationRoutes(deps: Deps<'store' | 'changes' | 'settings'>) {
  const { store, settings } = deps
  return createRouter()
    .post('/intents', async (c) => {
      const { ownerId: userId, site } = await callingApp(store, c)
      const { permissions, ...query } = await attributesOf(c, NewIntent)
      const fields = { ...query, userId, client: originOfSite(settings, site) }
      const intent = await createIntent(store, fields, permissions ?? [])
      const [first, ...others] = await findHandlers(deps, intent)
      // Cozy's library always opens the first handler, so that URL leads to the chooser.
      if (first && others.length > 0 && intent.action.toUpperCase() !== 'REDIRECT')
        first.url = `${originOfSite(settings, CHOOSER_SITE)}/?intent=${intent.id}`
      return sendIntent(c, intent, first ? [first, ...others] : [])
    })
    .get('/intents/:id', async (c) => {
      const { ownerId, slug } = await callingApp(store, c)
      const intent = await findIntent(deps, c.req.param('id'))
      if (intent?.userId !== ownerId) throw new OrielError('not-found', 'There is no such intent.')
      const handlers = await findHandlers(deps, intent)
      if (!handlers.some(({ key }) => key === slug))
        throw new OrielError('forbidden', 'Only an app that offers an intent may read it.')
      return sendIntent(c, intent, handlers)
    })
    .post('/notifications', async (c) => {
      const { id, app, slug, ownerId } = await callingApp(store, c)
      const sent = await attributesOf(c, NewNotification).catch(messageOf)
      if (typeof sent === 'string') return sendError(c, 400, { detail: sent })
      const { category_id: categoryId, message = sent.content } = sent
      const sender = { id, app, link: userPackagePath(slug) }
      await sendAppNotification(deps, sender, ownerId, { ...sent, categoryId, message })
      const source_id = ['cozy/app', slug, sent.category, categoryId ?? ''].join('/')
      const attributes = { ...sent, slug, source_id, originator: 'app', created_at: fromNow() }
      const data = { type: 'io.cozy.notifications', id: randomUUID(), attributes }
      return sendDocument(c, { data }, 201)
    })
}

function sendIntent(c: Context, intent: StoredIntent, handlers: IntentHandler[]) {
  const { id, action, type, client, permissions } = intent
  const services =
    handlers.length > 0 ? handlers.map(({ key, url }) => ({ slug: key, href: url })) : null
  const attributes = { action, type, client, permissions: JSON.parse(permissions), services }
  return sendDocument(c, {
    data: { type: 'io.cozy.intents', id, attributes, links: { self: `/intents/${id}` } },
  })
}
