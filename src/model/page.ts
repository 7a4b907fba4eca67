import type { App, Asset, Module } from './app.ts'
import type { Condition } from './condition.ts'
import { isConnectApp } from './connect-app.ts'
import { type Facts, simpleConditionsIn } from './evaluate.ts'
import { filePathIn, takesByPattern, viewedFileIn } from './file-viewer.ts'
import { FORGE } from './forge.ts'
import { type HiddenReason, whyHidden } from './hidden.ts'
import { whyMismatched } from './mismatch.ts'
import { contextFor, fillUrl } from './placeholders.ts'
import type { Allowance, Product } from './product.ts'
import { appendQuery } from './query.ts'
import { type Resource, resourceName, type ViewedFile } from './resource.ts'
import type { Right } from './rights.ts'
import { type SettingValues, visibleValues } from './settings.ts'
import { allowanceOf } from './surface.ts'
import { contributionsTo, incompatibilityOf, TARGET_KINDS, type TargetKind } from './target.ts'

export interface Installation {
  id: string
  target: TargetKind
  app: App
  /** The settings that an admin has saved, without the secrets. */
  saved?: SettingValues
}

/** A part of a resource's pages other than the tab bar and the overview. */
export interface PageLocation {
  /** Only the modules that name this location are shown. */
  location?: string
  /** What else the page is about, as JSON, such as `{"pullrequest": {"id": 7}}`. */
  context?: string
}

/**
 * A module as one page shows it, from `GET /api/v1/modules`. Its `url` is ready to load in a frame,
 * with two exceptions. A Connect app's URL still needs its signed token. And on a declared product's
 * page, `url` and `when` still wait for the page's context: see `applyContext`.
 */
export interface PageModule extends Module {
  /** `app/module`, unique within the page. */
  id: string
  /** The id of the installation that puts the module on this page. */
  installation: string
  /** What the host needs to know about the module's app. */
  app: Pick<App, 'key' | 'name' | 'icon' | 'permissions' | 'authentication'>
  /** The page location that the module was listed for. Calls made for its frame repeat it. */
  spot?: PageLocation
  /** The context, methods and events of the page's product that the module may use. */
  allowance?: Allowance
  /** The viewer's right, if the app is enabled on another resource than the page's own. */
  right?: Right
  /** The values of the app's settings, without the secrets. */
  settings?: SettingValues
  /** On a file viewer, the file that it was listed for. */
  file?: ViewedFile
}

/**
 * An app whose scripts and styles go into one user's pages, from `GET /api/v1/me/assets`. It is not
 * sandboxed, and runs with that user's full rights.
 */
export interface UserApp {
  /** The app's key. */
  key: string
  /** The app's name, as people see it. */
  name: string
  /** The scripts and styles, in the declared order. Each URL has `username` in its query. */
  assets: Asset[]
}

/** A viewer on a page. By default the viewer is signed out, and there is no context or file. */
export interface Visit extends Partial<Omit<Facts, 'enabledApps'>> {
  resource: Resource
  /** The resource's product. The default is the forge. */
  product?: Product
  /** The viewer's right on the resource. */
  right: Right
  pageLocation?: PageLocation
}

export interface ModuleVisibility {
  module: PageModule
  /** Why the page does not show the module. It is absent if the module is shown. */
  hidden?: HiddenReason
}

const DEFAULT_WEIGHT = 100

/** The modules to show on a page, in order: by precedence, then as enabled, then as declared. */
export function modulesFor(installations: Installation[], visit: Visit): PageModule[] {
  return explainModules(installations, visit)
    .filter(({ hidden }) => !hidden)
    .map(({ module }) => module)
}

/** Lists every module in the order of `modulesFor`, with a reason for each that is hidden. */
export function explainModules(installations: Installation[], visit: Visit): ModuleVisibility[] {
  const {
    resource,
    product = FORGE,
    right,
    pageLocation,
    isSignedIn = false,
    context = {},
    files = new Map(),
  } = visit
  const enabledApps = new Set(installations.map(({ app }) => app.key))

  function evaluate({ id, target, app, saved }: Installation): ModuleVisibility[] {
    const { key, name, icon, permissions, authentication } = app
    const facts = { right, isSignedIn, files, enabledApps, context: { ...context, app: { key } } }
    const moduleContext = {
      app,
      target,
      product,
      mismatch: app.product && whyMismatched(app, [product]),
      page: resource.kind,
      location: pageLocation?.location,
      facts,
    }
    const settings = app.settings && visibleValues(app.settings, saved)
    return app.modules.map((module) => {
      const decidedHere = app.product
        ? { ...module, when: module.when?.filter((part) => !readsContext(part)) }
        : module
      return {
        module: {
          ...module,
          ...(app.product
            ? forDeclaredPage(module, app, product, resource)
            : forForgePage(module, app, facts, resource)),
          id: `${key}/${module.key}`,
          installation: id,
          app: { key, name, icon, permissions, authentication },
          spot: pageLocation,
          settings,
        },
        hidden: whyHidden(decidedHere, moduleContext),
      }
    })
  }

  const compare = byPrecedence(filePathIn(context))
  return oncePerApp(installations)
    .flatMap(evaluate)
    .sort((a, b) => compare(a.module, b.module))
}

/** By weight. Then a viewer that takes `file` by a pattern is first, as it asks for fewer files. */
export function byPrecedence(file: string | undefined) {
  const weightOf = ({ weight = DEFAULT_WEIGHT }: Module) => weight
  const rankOf = (module: Module) => (file && takesByPattern(module, file) ? 0 : 1)
  return (a: Module, b: Module) => weightOf(a) - weightOf(b) || rankOf(a) - rankOf(b)
}

const readsContext = (condition: Condition) =>
  simpleConditionsIn([condition]).some(({ target }) => target)

function forDeclaredPage(module: Module, app: App, product: Product, resource: Resource) {
  const when = module.when?.filter(readsContext)
  return {
    url: frameUrl(module.url, resource),
    when: when?.length ? when : undefined,
    allowance: allowanceOf(app, product, module),
  }
}

function forForgePage({ type, url }: Module, app: App, facts: Facts, resource: Resource) {
  const filled = fillUrl(url, app, facts)
  const readable = contextFor(app, facts.context)
  const context = Object.keys(readable).filter((name) => Object.hasOwn(FORGE.context, name))
  return {
    url: isConnectApp(app) ? filled : frameUrl(filled, resource),
    allowance: context.length > 0 ? { context, methods: {}, events: [] } : undefined,
    file: type === 'file-viewer' ? viewedFileIn(readable) : undefined,
  }
}

/** The scripts and styles that go into every page that one user sees. */
export function userAppsFor(installations: Installation[], username: string): UserApp[] {
  return installations
    .filter(({ app }) => !incompatibilityOf(app))
    .map(({ target, app }) => ({
      key: app.key,
      name: app.name,
      assets: contributionsTo(target, app).assets.map((asset) => ({
        ...asset,
        url: appendQuery(asset.url, { username }),
      })),
    }))
    .filter(({ assets }) => assets.length > 0)
}

export function frameUrl(url: string, resource: Resource): string {
  const name = resourceName(resource)
  // Apps written for bitbucket-app.xml read `repo` on profiles too.
  const query = resource.kind === 'profile' ? { username: name, repo: name } : undefined
  return appendQuery(url, query ?? { [resource.kind]: name })
}

/** An app that is enabled on several of a page's targets appears once, for the most specific. */
function oncePerApp(installations: Installation[]): Installation[] {
  const rank = ({ target }: Installation) => (TARGET_KINDS as TargetKind[]).indexOf(target)
  const chosen = new Map<string, Installation>()
  for (const installation of installations) {
    const other = chosen.get(installation.app.key)
    if (!other || rank(installation) < rank(other)) chosen.set(installation.app.key, installation)
  }
  return [...chosen.values()]
}
