import { z } from 'zod'
import { paragraphs, text, UrlField } from './fields.ts'
import { JsonSchema } from './product.ts'

/** What an app declares about a server of its own that shares a secret with the host. */
export const BackendFields = z
  .object({
    authentication: z
      .enum(['jwt', 'none'])
      .describe(
        paragraphs(
          'Whether calls are signed.',
          'Only an app that speaks Atlassian Connect sets it.',
        ),
      ),
    lifecycle: z
      .object({ installed: UrlField, uninstalled: UrlField })
      .partial()
      .describe('The URLs to notify.'),
    scopes: z.array(text(64)).max(50).describe('What it may ask of the REST API.'),
    oauthConsumer: z.object({ clientId: text(256) }).describe('Its OAuth client.'),
    postInstallRedirect: UrlField.describe('Where an install leads.'),
    definitions: z
      .record(text(256), JsonSchema)
      .describe(
        paragraphs(
          'Schemas named "KEY:name", in JSON Schema draft 4.',
          'All of an app’s schemas together may have 64 kB.',
        ),
      ),
    events: z
      .array(z.object({ key: text(128), schema: JsonSchema.optional() }))
      .max(100)
      .describe(
        paragraphs('Events that it raises.', 'A schema may refer to "#/definitions/NAME".'),
      ),
  })
  .partial()
