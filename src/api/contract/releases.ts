import { z } from '@hono/zod-openapi'
import { App } from '../../model/app.ts'
import { MAX_URL_LENGTH } from '../../model/limits.ts'
import { AppParams, Waiting } from './apps.ts'
import { json, jsonBody, Name, noContent, route, security } from './common.ts'

/** A channel also offers the releases of the channels before it in this list. */
export const CHANNELS = ['stable', 'beta', 'dev'] as const
export type Channel = (typeof CHANNELS)[number]

const Release = App.pick({ key: true, version: true, requirements: true, hostVersion: true })
  .extend({
    channel: z.enum(CHANNELS),
    isNightly: z.boolean(),
    download: z.string(),
    sha256: z.string(),
    bytes: z.int(),
    signature: z
      .enum(['verified', 'unsigned', 'superseded'])
      .describe('"superseded" was verified against a certificate that has since been replaced.'),
    createdAt: z.iso.datetime(),
  })
  .meta({ id: 'Release' })
export type Release = z.infer<typeof Release>

const Signature = z.string().max(4096).describe('SHA-512, signed with the app’s key, in base64.')

export const NewRelease = z.object({
  download: z.string().max(MAX_URL_LENGTH).describe('An HTTPS link to a tar.gz file.'),
  sha256: z.string().max(128).optional(),
  signature: Signature.optional(),
  nightly: z.boolean().optional(),
})
export type NewRelease = z.infer<typeof NewRelease>

export const NewCertificate = z.object({
  certificate: z.string().max(16_384).describe('PEM. Its common name is the app’s key.'),
  signature: Signature,
})
export type NewCertificate = z.infer<typeof NewCertificate>

export const listReleases = route('get', '/apps/{key}/releases', {
  summary: 'List an app’s releases',
  request: { params: AppParams },
  responses: { 200: json('Highest first.', z.object({ releases: z.array(Release) })) },
})

export const publishRelease = route('post', '/releases', {
  summary: 'Publish a release from its download link',
  description:
    'The archive needs one top folder, named after the app’s key. Oriel keeps only its hash, so each install downloads it again. `1.2.0` is on the channel stable, `1.2.0-dev.ab12` and a nightly on dev, and any other pre-release on beta.',
  security,
  request: { body: jsonBody(NewRelease) },
  responses: {
    200: json('It replaced the release of that version.', Release),
    201: json('It is new.', Release),
    202: json('It waits for review, and cannot be installed yet.', Release.extend(Waiting.shape)),
  },
})

export const removeRelease = route('delete', '/apps/{key}/releases/{version}', {
  summary: 'Remove a release',
  security,
  request: {
    params: AppParams.extend({ version: Name }),
    query: z.object({ nightly: z.stringbool().default(false) }),
  },
  responses: noContent,
})

export const registerCertificate = route('post', '/certificates', {
  summary: 'Register the certificate that an app’s releases are checked against',
  description:
    'It is an RSA certificate whose common name is the app’s key. `signature` is that of the app’s key, with no newline: `printf KEY | openssl dgst -sha512 -sign FILE | openssl base64`. Every later release needs a signature. No authority is consulted, so a signature shows only that a release comes from whoever registered the certificate.',
  security,
  request: { body: jsonBody(NewCertificate) },
  responses: noContent,
})
