import { z } from '@hono/zod-openapi'
import { AppParams, Listing } from '../apps.ts'
import { json, jsonBody, Name, NextPage, Paging, route, security } from '../common.ts'
import { Block, InstalledApp, SETTINGS } from '../installations.ts'

const AppState = z
  .enum(['listed', 'waiting', 'blocked', 'withdrawn', 'removed'])
  .describe('A `waiting` app has never been approved, and a `removed` one has left only its key.')
export type AppState = z.infer<typeof AppState>

export const AdminApp = z
  .object({
    key: z.string(),
    name: z.string().describe('The key, if there is no app.'),
    version: z.string().optional(),
    icon: z.string().optional().describe('An image’s URL, if the app is listed.'),
    publisher: z.string(),
    state: AppState,
    blocked: z.boolean(),
    waiting: z.boolean().describe('Whether a version waits for review.'),
    everywhere: z.boolean().describe('Whether it is enabled on every resource.'),
    installations: z.int().describe('On how many targets an admin has enabled it.'),
  })
  .meta({ id: 'AdminApp' })
export type AdminApp = z.infer<typeof AdminApp>

const AdminAppDetails = AdminApp.extend({
  listing: Listing.optional().describe('Its newest published version.'),
  block: Block.optional(),
  runsEverywhere: InstalledApp.optional().describe('The version that is enabled everywhere.'),
})
export type AdminAppDetails = z.infer<typeof AdminAppDetails>

const AdminAppPage = z.object({ apps: z.array(AdminApp), next: NextPage })
export type AdminAppPage = z.infer<typeof AdminAppPage>

const AdminAppQuery = Paging.extend({
  q: z.string().max(200).default('').describe('Words of its key, its publisher or its text.'),
  state: AppState.optional().describe('`waiting` also finds the apps whose update waits.'),
})
export type AdminAppQuery = z.infer<typeof AdminAppQuery>

const Place = z.object({
  id: z.string(),
  kind: z.string().describe('One of the forge’s kinds of target, `PRODUCT/KIND` or `everywhere`.'),
  target: z.string().describe('Its name.'),
  version: z.string(),
  isUpdateHeld: z.boolean(),
  enabledBy: z.string().nullable().describe('Null if it is not known, or was Oriel itself.'),
  enabledAt: z.iso.datetime().nullable().describe('Null if it is not known.'),
})
export type Place = z.infer<typeof Place>

const PlacePage = z.object({ installations: z.array(Place), next: NextPage })
export type PlacePage = z.infer<typeof PlacePage>

const isGiven = (...values: unknown[]) => values.some((value) => value !== undefined)

const AppChange = z
  .object({
    blocked: z.boolean(),
    publisher: Name,
    approved: z.boolean().describe('Approves or rejects the version that waits for review.'),
    everywhere: z.boolean().describe('True is the consent to all that the app declares.'),
    revision: z.string().max(64).describe('The version that you reviewed. By default, the newest.'),
    reason: z.string().trim().max(500).describe('Those whom the change concerns are told this.'),
  })
  .partial()
  .strict()
  .refine(
    ({ blocked, publisher, approved, everywhere }) =>
      isGiven(blocked, publisher, approved, everywhere),
    'needs "blocked", "publisher", "approved" or "everywhere"',
  )
  .refine(({ reason, blocked, approved }) => !reason || isGiven(blocked, approved), {
    path: ['reason'],
    message: 'goes with "blocked" or "approved"',
  })
  .refine(({ revision, approved, everywhere }) => !revision || isGiven(approved, everywhere), {
    path: ['revision'],
    message: 'goes with "approved" or "everywhere"',
  })
export type AppChange = z.infer<typeof AppChange>

export const listApps = route('get', '/admin/apps', {
  summary: 'List every app and registered key',
  security,
  request: { query: AdminAppQuery },
  responses: { 200: json('By key.', AdminAppPage) },
})

export const getApp = route('get', '/admin/apps/{key}', {
  summary: 'Get an app, in whatever state',
  security,
  request: { params: AppParams },
  responses: { 200: json('The app.', AdminAppDetails) },
})

export const changeApp = route('patch', '/admin/apps/{key}', {
  summary: 'Block, hand on or approve an app, or enable it everywhere',
  description:
    'Each field is a change of its own, made in the order `blocked`, `publisher`, `approved`, `everywhere`. One that is refused ends the call.',
  security,
  request: { params: AppParams, body: jsonBody(AppChange) },
  responses: { 200: json('The app as it is now.', AdminAppDetails) },
})

export const listPlaces = route('get', '/admin/apps/{key}/installations', {
  summary: 'List where an app is enabled, by whom and when',
  security,
  request: { params: AppParams, query: Paging },
  responses: { 200: json('The latest first.', PlacePage) },
})

export const getSettings = route('get', '/admin/apps/{key}/settings', {
  summary: 'Read the settings of an app that is enabled everywhere',
  security,
  request: { params: AppParams },
  responses: { 200: SETTINGS },
})

export const saveSettings = route('put', '/admin/apps/{key}/settings', {
  summary: 'Change the settings of an app that is enabled everywhere',
  description: 'A setting that is left out stays as it is, and null removes a value.',
  security,
  request: { params: AppParams, body: jsonBody(z.record(z.string(), z.unknown())) },
  responses: { 200: SETTINGS },
})
