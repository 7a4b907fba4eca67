import { z } from '@hono/zod-openapi'
import { App, Asset, Module } from '../../model/app.ts'
import { SettingValue } from '../../model/declared-settings.ts'
import { MAX_TOKEN_LENGTH } from '../../model/limits.ts'
import { Allowance, PageProduct } from '../../model/product.ts'
import { json, PageLocation, ResourceFields, ResourceName, Right, route } from './common.ts'

const PageModule = Module.extend({
  id: z.string(),
  installation: z.string(),
  app: App.pick({ key: true, name: true, icon: true, permissions: true, authentication: true }),
  spot: PageLocation.optional(),
  allowance: Allowance.optional(),
  right: Right.optional().describe('Set if the app is enabled on a resource of the same name.'),
  settings: z.record(z.string(), SettingValue).optional(),
  file: z
    .object({ path: z.string(), revision: z.string().describe('The commit’s hash.') })
    .optional()
    .describe('On a file viewer, the file that it was listed for.'),
})

export const PageView = z.object({
  right: Right.describe('The viewer’s right on the resource.'),
  modules: z.array(PageModule),
  product: PageProduct.optional().describe('Set if the resource is a declared product’s.'),
})
export type PageView = z.infer<typeof PageView>

const UserApp = z.object({ key: z.string(), name: z.string(), assets: z.array(Asset) })

const Token = z.string().max(MAX_TOKEN_LENGTH).describe('The viewer’s embed token.')
const PageQuery = PageLocation.extend(ResourceFields.shape)

export const getPageView = route('get', '/modules', {
  summary: 'List the tabs and panels that you see on a resource’s page',
  description: '`token` is for a preload hint, which cannot send a header.',
  request: { query: PageQuery.extend({ token: Token.optional() }) },
  responses: {
    200: json('The modules, in order.', PageView),
    304: { description: 'They have the ETag that you sent.' },
  },
})

export const postPageView = route('post', '/modules', {
  summary: 'List the same, with the token in a form',
  description: 'It changes nothing. A browser sends it to another origin without a preflight.',
  request: {
    query: PageQuery,
    body: {
      content: { 'application/x-www-form-urlencoded': { schema: z.object({ token: Token }) } },
    },
  },
  responses: { 200: json('The modules, in order.', PageView) },
})

const Attribute = z.string().max(1024).optional()

export const EmbedQuery = z.strictObject({
  element: z.enum(['panels', 'tabs']),
  ...PageQuery.shape,
  resource: ResourceName.optional().describe('Give one of `resource`, `repo` and `profile`.'),
  repo: ResourceName.optional(),
  profile: ResourceName.optional(),
  context: PageQuery.shape.context.describe(
    'What the page is about, as JSON. Without it, a frame whose URL or conditions read the context waits for the element.',
  ),
  token: Token.optional(),
  nonce: Attribute.describe('The nonce of the page’s Content-Security-Policy.'),
  'user-apps': z.enum(['', 'true', 'false']).optional(),
  links: z.enum(['query', 'fragment']).optional(),
  apps: Attribute.describe(
    'A list takes the registry’s place, so its frames wait for the element.',
  ),
  right: Right.exclude(['none']).optional(),
  bar: Attribute,
  content: Attribute,
  'link-class': Attribute,
  'active-class': Attribute,
  id: Attribute,
  class: Attribute,
  'data-theme': Attribute,
})
export type EmbedQuery = z.infer<typeof EmbedQuery>

export const getEmbed = route('get', '/embed', {
  summary: 'Get an element as markup that starts its frames at once',
  description:
    'A product’s server pastes the answer into its page. Each parameter but `element` becomes an attribute. The viewer’s embed token may also come as a bearer token.',
  request: { query: EmbedQuery },
  responses: {
    200: {
      description: 'The element and its scripts.',
      content: { 'text/html': { schema: z.string() } },
    },
  },
})

export const getUserApps = route('get', '/me/assets', {
  summary: 'List the scripts and styles that go into your pages',
  responses: { 200: json('Empty when signed out.', z.object({ userApps: z.array(UserApp) })) },
})

export const getHealth = route('get', '/health', {
  summary: 'Tell whether the registry is ready',
  responses: { 200: json('It is.', z.object({ status: z.literal('ok') })) },
})
