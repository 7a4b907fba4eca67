import { z } from '@hono/zod-openapi'
import { CONSENT_KINDS } from '../../model/consent-items.ts'
import { SettingValue } from '../../model/declared-settings.ts'
import type { Target, TargetKind } from '../../model/target.ts'
import { AppParams, Listing } from './apps.ts'
import {
  json,
  jsonBody,
  Kind,
  noContent,
  RepoParams,
  ResourceName,
  route,
  security,
  UserParams,
} from './common.ts'

export const ConsentItems = z
  .array(z.object({ kind: z.enum(CONSENT_KINDS), text: z.string() }))
  .describe('What it asks for beyond the version that runs.')

const HeldUpdate = z.object({ app: Listing, demands: ConsentItems })
export type HeldUpdate = z.infer<typeof HeldUpdate>

export const Block = z.object({ at: z.iso.datetime(), reason: z.string().optional() })

/** An app in the version that one installation runs. */
export const InstalledApp = Listing.extend({
  enabled: z.boolean(),
  update: HeldUpdate.optional().describe('A newer version that waits for an admin.'),
  inherited: z
    .boolean()
    .optional()
    .describe(
      'Set if it is enabled elsewhere, and can be changed only there: by the operator, or in Oriel for an embedding product.',
    ),
  everywhere: z
    .boolean()
    .optional()
    .describe('Set if the operator has enabled it on every resource, so that it stays on.'),
  blocked: Block.optional().describe('Set for an admin while the operator blocks it.'),
  needsSettings: z
    .boolean()
    .optional()
    .describe(
      'Set for an admin if a required setting is empty, or a secret must be entered again.',
    ),
}).meta({ id: 'InstalledApp' })
export type InstalledApp = z.infer<typeof InstalledApp>

const InstalledApps = z.object({
  apps: z.array(InstalledApp).describe('In the order they were added.'),
  product: z.string().describe('The key of the product whose apps the target can have.'),
  target: z.string().describe('The kind of target: one of the forge’s, or `PRODUCT/KIND`.'),
})
export type InstalledApps = Omit<z.infer<typeof InstalledApps>, 'target'> & { target: TargetKind }

export const EnabledApp = InstalledApp.extend({
  redirect: z
    .string()
    .optional()
    .describe('A page that the app wants opened, now that it is installed.'),
})
export type EnabledApp = z.infer<typeof EnabledApp>

type TargetParams = z.ZodObject<Record<string, z.ZodString>>

/** A `resource` is of any product and kind, the forge's included. */
export type PathKind = Target['kind'] | 'resource'

const TARGET_PATHS: Record<PathKind, { path: string; params: TargetParams }> = {
  resource: {
    path: '/resources/{kind}/{name}',
    params: z.object({ kind: Kind, name: ResourceName.describe('With its slashes encoded.') }),
  },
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

const NameInQuery = ResourceName.optional().describe(
  'Replaces the name in the path, which cannot be "." or "..".',
)

export const SETTINGS = json(
  'The values by key, with defaults. A secret reads `true`, or `false` if it must be entered again.',
  z.record(z.string(), SettingValue),
)

const flag = (description: string) => z.stringbool().default(false).describe(description)

/** Every kind of target has the same routes under its own path. */
export function installationRoutes(kind: PathKind) {
  const { path, params } = TARGET_PATHS[kind]
  const paramsWithKey = params.extend(AppParams.shape)
  const query = z.object(kind === 'resource' ? { name: NameInQuery } : {})
  return {
    list: route('get', `${path}/apps`, {
      summary: `List the apps enabled on the ${kind}`,
      request: {
        params,
        query: query.extend({
          all: flag('Include apps that are switched off. Needs admin rights.'),
        }),
      },
      responses: {
        200: json('The apps.', InstalledApps),
      },
    }),
    enable: route('put', `${path}/apps/{key}`, {
      summary: `Enable an app on the ${kind}`,
      description:
        'The call is the consent to all that the app declares, and accepts a held update.',
      security,
      request: {
        params: paramsWithKey,
        query,
        body: { content: { '*/*': { schema: ReviewedVersion } } },
      },
      responses: { 200: json('The app.', EnabledApp) },
    }),
    disable: route('delete', `${path}/apps/{key}`, {
      summary: `Switch an app off on the ${kind}`,
      security,
      request: {
        params: paramsWithKey,
        query: query.extend({
          forget: flag('Also take it off the list and delete what it stored.'),
        }),
      },
      responses: noContent,
    }),
    getSettings: route('get', `${path}/apps/{key}/settings`, {
      summary: `Read an app’s settings on the ${kind}`,
      security,
      request: { params: paramsWithKey, query },
      responses: { 200: SETTINGS },
    }),
    saveSettings: route('put', `${path}/apps/{key}/settings`, {
      summary: `Change an app’s settings on the ${kind}`,
      description: 'A setting that is left out stays as it is, and null removes a value.',
      security,
      request: { params: paramsWithKey, query, body: jsonBody(z.record(z.string(), z.unknown())) },
      responses: { 200: SETTINGS },
    }),
  }
}
