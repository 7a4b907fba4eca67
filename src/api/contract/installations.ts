import { z } from '@hono/zod-openapi'
import { CONSENT_KINDS } from '../../model/consent-items.ts'
import type { TargetKind } from '../../model/target.ts'
import { AppParams, Listing } from './apps.ts'
import { json, noContent, RepoParams, route, security, UserParams } from './common.ts'

export const ConsentItems = z
  .array(z.object({ kind: z.enum(CONSENT_KINDS), text: z.string() }))
  .describe('What it asks for beyond the version that runs.')

const HeldUpdate = z.object({ app: Listing, demands: ConsentItems })
export type HeldUpdate = z.infer<typeof HeldUpdate>

/** An app in the version that one installation runs. */
export const InstalledApp = Listing.extend({
  enabled: z.boolean(),
  update: HeldUpdate.optional().describe('A newer version that waits for an admin.'),
}).meta({ id: 'InstalledApp' })
export type InstalledApp = z.infer<typeof InstalledApp>

export const EnabledApp = InstalledApp.extend({
  redirect: z
    .string()
    .optional()
    .describe('A page that the app wants opened, now that it is installed.'),
})
export type EnabledApp = z.infer<typeof EnabledApp>

type TargetParams = z.ZodObject<Record<string, z.ZodString>>

const TARGET_PATHS: Record<TargetKind, { path: string; params: TargetParams }> = {
  repo: { path: '/repos/{owner}/{repo}', params: RepoParams },
  profile: { path: '/profiles/{user}', params: UserParams },
  account: { path: '/accounts/{user}', params: UserParams },
  user: { path: '/me', params: z.object({}) },
}

export const ReviewedVersion = z.object({
  revision: z
    .string()
    .max(64)
    .optional()
    .describe('The version that you reviewed: the newest (the default), or the one that runs.'),
})

const flag = (description: string) => z.stringbool().default(false).describe(description)

/** Every kind of target has the same routes under its own path. */
export function installationRoutes(kind: TargetKind) {
  const { path, params } = TARGET_PATHS[kind]
  const paramsWithKey = params.extend(AppParams.shape)
  return {
    list: route('get', `${path}/apps`, {
      summary: `List the apps enabled on the ${kind}`,
      request: {
        params,
        query: z.object({ all: flag('Include apps that are switched off. Needs admin rights.') }),
      },
      responses: {
        200: json(
          'The apps, in the order they were added.',
          z.object({ apps: z.array(InstalledApp) }),
        ),
      },
    }),
    enable: route('put', `${path}/apps/{key}`, {
      summary: `Enable an app on the ${kind}`,
      description:
        'The call is the consent to all that the app declares, and accepts a held update.',
      security,
      request: { params: paramsWithKey, body: { content: { '*/*': { schema: ReviewedVersion } } } },
      responses: { 200: json('The app.', EnabledApp) },
    }),
    disable: route('delete', `${path}/apps/{key}`, {
      summary: `Switch an app off on the ${kind}`,
      security,
      request: {
        params: paramsWithKey,
        query: z.object({ forget: flag('Also take it off the list and delete what it stored.') }),
      },
      responses: noContent,
    }),
  }
}
