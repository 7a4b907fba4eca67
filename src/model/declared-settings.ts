import { z } from 'zod'
import { text, UrlField } from './fields.ts'

const Name = z
  .string()
  .max(64)
  .regex(/^[A-Za-z][\w-]*$/, 'must hold only letters, digits, "_" and "-", and start with a letter')

const Choice = z.union(
  [z.object({ value: text(128), label: text(128) }), text(128)],
  'must be text of up to 128 characters, or an object with such a "value" and "label"',
)

export const SettingValue = z.union(
  [z.string(), z.number(), z.boolean()],
  'must be text, a number, true or false',
)

export const Setting = z.object({
  key: Name.describe('Its name in "context.settings" and in placeholders.'),
  label: text(128).describe('The label of its field.'),
  type: z
    .enum(['text', 'number', 'boolean', 'choice', 'secret'])
    .describe('Visitors can see every value but a secret, which only a remote’s headers can use.'),
  required: z.boolean().optional().describe('Whether an admin must give it a value.'),
  default: SettingValue.optional().describe(
    'A value of that type, used until an admin saves another.',
  ),
  help: text(512).optional().describe('Shown below the field.'),
  choices: z
    .array(Choice)
    .min(1)
    .max(100)
    .optional()
    .describe('What a "choice" offers, each as text or "{value, label}".'),
})
export type Setting = z.infer<typeof Setting>

export const Remote = z.object({
  url: UrlField.describe('The prefix of every URL that is called.'),
  headers: z
    .record(z.string().max(128), text(2048))
    .optional()
    .describe('Sent with each call. A value may hold placeholders, such as "{settings.apiKey}".'),
  methods: z
    .array(z.enum(['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE']))
    .min(1)
    .max(6)
    .default(['GET'])
    .describe('The HTTP methods that a frame may use.'),
  right: z
    .enum(['read', 'write', 'admin'])
    .default('write')
    .describe('The least right that a caller needs. With "read", any visitor may call.'),
})
export type Remote = z.infer<typeof Remote>

/** What an admin fills in for an app, and the services that Oriel calls with it. */
export const SettingsFields = z
  .object({
    settings: z.array(Setting).max(50).describe('The form that an admin fills in.'),
    remotes: z.record(Name, Remote).describe('The services that "host.remote" can call.'),
  })
  .partial()
