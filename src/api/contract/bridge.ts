import { z } from '@hono/zod-openapi'
import { FAULT_KINDS } from '../../model/fault.ts'
import { AppParams } from './apps.ts'
import {
  json,
  jsonBody,
  Name,
  noContent,
  PageLocation,
  ResourceFields,
  route,
  security,
} from './common.ts'

/** The page and module on whose behalf the host calls. The server checks that the viewer sees it. */
export const CallerQuery = PageLocation.extend({
  ...ResourceFields.shape,
  module: z.string().max(257).describe('`app/module`'),
  installation: Name,
})
export type CallerQuery = z.infer<typeof CallerQuery>

export const requestForApp = route('get', '/bridge/request', {
  summary: 'Read from the API for an app, within its permissions',
  request: { query: CallerQuery.extend({ path: z.string().max(4096) }) },
  responses: { 200: json('What that path answers.', z.record(z.string(), z.unknown())) },
})

export const ProbeResult = z.object({
  fault: z.object({ kind: z.enum(FAULT_KINDS), detail: z.string() }).optional(),
})

export const probeModule = route('get', '/bridge/probe', {
  summary: 'Find out why a module’s frame may be blank',
  request: {
    query: CallerQuery.extend({
      fresh: z.stringbool().default(false),
      embedder: z
        .string()
        .max(255)
        .optional()
        .describe('The origin of the page, if it is another product’s.'),
    }),
  },
  responses: { 200: json('No fault means that none was found.', ProbeResult) },
})

const Revocation = z.object({
  revoked: z
    .enum(['app', 'page'])
    .optional()
    .describe('`app` if an admin switched it off, and `page` if the viewer may not see the page.'),
})
export type Revocation = z.infer<typeof Revocation>

export const getRevocation = route('get', '/bridge/revocation', {
  summary: 'Find out whether a frame must end even though it has unsaved changes',
  request: {
    query: CallerQuery.extend({
      wasSignedIn: z
        .stringbool()
        .default(false)
        .describe('Whether the frame began with a viewer. An expired session revokes nothing.'),
    }),
  },
  responses: { 200: json('Without `revoked`, the frame may stay.', Revocation) },
})

export const StorageScope = z.enum(['shared', 'viewer'])
export type StorageScope = z.infer<typeof StorageScope>

const ScopeQuery = CallerQuery.extend({ scope: StorageScope.default('shared') })
const EntryQuery = ScopeQuery.extend({ key: z.string().min(1).max(256) })
const IfVersion = z.coerce
  .number()
  .int()
  .min(0)
  .optional()
  .describe('Fail unless the entry has this version. 0 means that it must not exist.')

const Writer = z
  .string()
  .regex(/^[\w.-]{1,64}$/)
  .optional()
  .describe('A name that a page makes up for itself, so that it is not told of its own writes.')

export const StorageEntry = z.object({
  value: z.unknown(),
  version: z.int().describe('0 if there is no entry.'),
})
export type StorageEntry = z.infer<typeof StorageEntry>

export const listStorageKeys = route('get', '/bridge/storage/keys', {
  summary: 'List the keys that an app has stored',
  request: { query: ScopeQuery },
  responses: { 200: json('The keys, in order.', z.object({ keys: z.array(z.string()) })) },
})

const StorageChanges = z.object({
  changes: z.array(
    z.object({
      key: z.string(),
      scope: StorageScope,
      age: z.number().describe('How many milliseconds ago the entry was last set or deleted.'),
    }),
  ),
  cursor: z.string().optional().describe('The next call’s `after`.'),
})
export type StorageChanges = z.infer<typeof StorageChanges>

export const listStorageChanges = route('get', '/bridge/storage/changes', {
  summary: 'List the keys that have changed, of an app’s shared entries and of your own',
  request: { query: CallerQuery.extend({ after: z.iso.datetime().optional(), writer: Writer }) },
  responses: { 200: json('Each key once, the oldest change first.', StorageChanges) },
})

export const readStorage = route('get', '/bridge/storage', {
  summary: 'Read what an app has stored',
  request: { query: EntryQuery },
  responses: { 200: json('The entry.', StorageEntry) },
})

export const writeStorage = route('put', '/bridge/storage', {
  summary: 'Store a value for an app; null deletes it',
  security,
  request: {
    query: EntryQuery.extend({ ifVersion: IfVersion, writer: Writer }),
    body: jsonBody(StorageEntry.pick({ value: true })),
  },
  responses: { 200: json('The entry’s new version.', StorageEntry.pick({ version: true })) },
})

export const Identity = z.object({
  id: z.string(),
  username: z.string(),
  token: z.string(),
  expiresAt: z.iso.datetime(),
})
export type Identity = z.infer<typeof Identity>

export const getIdentity = route('get', '/bridge/identity', {
  summary: 'Get your identity for an app, with a signed token',
  security,
  request: { query: CallerQuery },
  responses: {
    200: json('Null until you have agreed.', z.object({ identity: Identity.nullable() })),
  },
})

export const shareIdentity = route('put', '/bridge/identity', {
  summary: 'Agree that an app may know who you are',
  security,
  request: { query: CallerQuery },
  responses: noContent,
})

export const IdentityGrant = z.object({
  key: z.string(),
  name: z.string(),
  grantedAt: z.iso.datetime(),
})
export type IdentityGrant = z.infer<typeof IdentityGrant>

export const listIdentityGrants = route('get', '/me/identity-grants', {
  summary: 'List the apps that may know who you are',
  security,
  responses: { 200: json('The apps.', z.object({ grants: z.array(IdentityGrant) })) },
})

export const revokeIdentityGrant = route('delete', '/me/identity-grants/{key}', {
  summary: 'Stop telling an app who you are',
  security,
  request: { params: AppParams },
  responses: noContent,
})
