import { formatDiagnostics, printable, readWithSiblings } from '../formats/index.ts'
import type { App } from '../model/app.ts'
import type { ListedApp } from '../model/app-list.ts'
import { isConnectApp } from '../model/connect-app.ts'
import { messageOf } from '../model/error.ts'
import { pathsAskedAbout } from '../model/evaluate.ts'
import { MAX_APPS_PER_TARGET } from '../model/limits.ts'
import type { Product } from '../model/product.ts'
import { withSurface } from '../model/surface.ts'
import { incompatibilityOf } from '../model/target.ts'
import { hasUnknownBase } from '../model/url-templates.ts'
import { withoutCredentials } from '../model/urls.ts'
import { openSource } from './descriptor-source.ts'
import { loadProduct } from './product-file.ts'

/** What only a registry can do, and how to tell that an app wants it. */
const NEEDS_REGISTRY: Record<string, (app: App) => unknown> = {
  'the permission "identity"': ({ permissions }) => permissions.includes('identity'),
  'the permission "repo:read"': ({ permissions }) => permissions.includes('repo:read'),
  remotes: ({ remotes = {} }) => Object.keys(remotes).length,
  'settings other than their defaults': ({ settings }) => settings?.length,
  webhooks: ({ webhooks }) => webhooks.length,
  'scripts and styles': ({ assets }) => assets.length,
  notifications: ({ notifications }) => notifications?.length,
  intents: ({ intents }) => intents?.length,
  services: ({ services }) => services?.length,
  'conditions on files': ({ modules }) =>
    pathsAskedAbout(modules.flatMap(({ when = [] }) => when)).length,
  'Atlassian Connect': isConnectApp,
}

/** Reads every input, so that all faults are reported, and then throws if any is invalid. */
export async function bundle(inputs: string[], productFile?: string): Promise<ListedApp[]> {
  if (inputs.length > MAX_APPS_PER_TARGET)
    throw new Error(`A list is limited to ${MAX_APPS_PER_TARGET} apps.`)
  const product = productFile ? await loadProduct(productFile) : undefined
  const list: ListedApp[] = []
  for (const input of inputs) {
    const tell = (message: string) =>
      console.error(printable(`${withoutCredentials(input)}: ${message}`))
    try {
      const app = await readApp(input, product)
      if (list.some(({ key }) => key.toLowerCase() === app.key.toLowerCase()))
        throw new Error(`The key "${app.key}" is in the list already.`)
      const wants = Object.keys(NEEDS_REGISTRY).filter((want) => NEEDS_REGISTRY[want]?.(app))
      if (wants.length > 0)
        tell(
          `warning: With no registry, these are unsupported, as is storage: ${wants.join(', ')}.`,
        )
      list.push(product ? { ...withSurface(app, product), declaration: product } : app)
    } catch (error) {
      tell(`error: ${messageOf(error)}`)
    }
  }
  if (list.length < inputs.length) throw new Error('No list was printed.')
  return list
}

async function readApp(input: string, product: Product | undefined): Promise<App> {
  const { name, bytes, url, sibling } = await openSource(input)
  const options = {
    sourceUrl: url,
    products: product ? [product] : [],
    requiredProduct: product?.key,
  }
  const { app, diagnostics } = await readWithSiblings(bytes, sibling, options)
  process.stderr.write(formatDiagnostics(name, bytes, diagnostics))
  const isHomeless = app
    ? app.modules.some((module) => hasUnknownBase(module.url))
    : diagnostics.some(({ code }) => code === 'invalid-url')
  if (isHomeless)
    throw new Error('A list needs full URLs. Set "baseUrl" to where the app is hosted.')
  if (!app) throw new Error('The descriptor is invalid.')
  const incompatibility = incompatibilityOf(app)
  if (incompatibility) throw new Error(incompatibility)
  return app
}
