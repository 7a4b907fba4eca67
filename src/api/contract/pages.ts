import { z } from '@hono/zod-openapi'
import { App, Asset, Module } from '../../model/app.ts'
import { SettingValue } from '../../model/declared-settings.ts'
import { Allowance, PageProduct } from '../../model/product.ts'
import { json, PageLocation, ResourceFields, Right, route } from './common.ts'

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

export const getPageView = route('get', '/modules', {
  summary: 'List the tabs and panels that you see on a resource’s page',
  request: { query: PageLocation.extend(ResourceFields.shape) },
  responses: {
    200: json('The modules, in order.', PageView),
    304: { description: 'They have the ETag that you sent.' },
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
