import { z } from '@hono/zod-openapi'
import { json, route, security } from '../common.ts'

const Time = z.iso.datetime()
const AppKey = z.string().describe('The app’s key.')
const Reason = z.string()
const UserPackage = z.object({ owner: z.string(), slug: z.string() })

/** The first items of a list, and how many there are in all. */
const listOf = <Item extends z.ZodType>(description: string, item: Item) =>
  z.object({ items: z.array(item), total: z.int() }).describe(description)

export const Health = z.object({
  deliveries: listOf(
    'The apps whose webhooks fail, the latest failure first.',
    z.object({
      app: AppKey,
      retrying: z.int().describe('How many deliveries have failed, and will be tried again.'),
      failed: z.int().describe('How many were given up, and are still in the delivery log.'),
      at: Time.describe('When the newest of their events happened.'),
      reason: Reason.describe('What came of that event’s last attempt.'),
    }),
  ),
  installs: listOf(
    'The user packages whose last install or update failed.',
    UserPackage.extend({ isUpdate: z.boolean(), reason: Reason }),
  ),
  services: listOf(
    'The allowed services whose last run failed.',
    UserPackage.extend({ service: z.string(), at: Time, reason: Reason }),
  ),
  deploys: listOf(
    'The repositories whose default branch could not be deployed.',
    z.object({
      repo: z.string(),
      app: AppKey.nullable().describe('The app that it deployed before.'),
      reason: Reason,
    }),
  ),
  withdrawnApps: listOf(
    'The apps that are off every page, until they are published again.',
    z.object({ app: AppKey, since: Time, reason: Reason }),
  ),
  hiddenApps: listOf(
    'The apps that are off every page, because their product has changed.',
    z.object({ app: AppKey, reason: Reason }),
  ),
  missingRepos: listOf(
    'The repositories whose folders are gone.',
    z.object({
      repo: z.string().describe('Its name for `oriel prune`.'),
      folder: z.string().nullable(),
      since: Time,
      app: AppKey.nullable().describe('The app that is withdrawn until it returns.'),
    }),
  ),
})
export type Health = z.infer<typeof Health>

export const getHealth = route('get', '/admin/health', {
  summary: 'List what has stopped working',
  security,
  responses: { 200: json('Up to 50 problems of each kind.', Health) },
})
