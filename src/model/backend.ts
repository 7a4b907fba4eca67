import { z } from 'zod'
import { text, UrlField } from './fields.ts'
import { JsonSchema } from './product.ts'

/** What an app declares about a server of its own that shares a secret with the host. */
export const BackendFields = z
  .object({
    authentication: z
      .enum(['jwt', 'none'])
      .describe('Set on an app that speaks Atlassian Connect. With "jwt", calls are signed.'),
    lifecycle: z
      .object({ installed: UrlField, uninstalled: UrlField })
      .partial()
      .describe('Called when the app is installed and uninstalled.'),
    scopes: z.array(text(64)).max(50).describe('What it may ask of the REST API.'),
    oauthConsumer: z.object({ clientId: text(256) }),
    postInstallRedirect: UrlField.describe('Where the browser goes after an install.'),
    definitions: z
      .record(text(256), JsonSchema)
      .describe('Schemas in JSON Schema draft 4. Each name starts with the app’s key and ":".'),
    events: z
      .array(z.object({ key: text(128), schema: JsonSchema.optional() }))
      .max(100)
      .describe('Events of its own. A schema may refer to "#/definitions/NAME".'),
  })
  .partial()
