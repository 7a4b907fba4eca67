import type { App } from '../../../model/app.ts'
import type { Settings } from '../../core/settings.ts'
import { describeUserPackage } from '../../packages/records/describe.ts'
import type { UserPackage } from '../../packages/records/user-packages.ts'

export const APPS_DOCTYPE = 'io.cozy.apps'
export const appDocumentId = (slug: string) => `${APPS_DOCTYPE}/${slug}`

const byKey = <Item extends { key: string }>(
  items: Item[] = [],
  shape: (item: Omit<Item, 'key'>) => object,
) => Object.fromEntries(items.map(({ key, ...item }) => [key, shape(item)]))

/** Describes an app in the format of `manifest.webapp`. */
export function toManifest(app: App) {
  const texts = ({ name, summary, description }: Partial<App>) => ({
    name,
    short_description: summary,
    long_description: description,
  })
  const locales = Object.entries({ en: app, ...app.translations })
  const { version, editor, icon, screenshots, categories, licence, terms } = app
  return {
    ...texts(app),
    ...{ version, editor, icon, screenshots, categories, terms, license: licence },
    slug: app.key,
    type: 'webapp',
    name_prefix: app.namePrefix,
    developer: app.developer && { name: app.developer, url: app.website },
    locales: Object.fromEntries(locales.map(([tag, fields]) => [tag, texts(fields)])),
    langs: app.languages,
    routes: Object.fromEntries(app.routes?.map(({ path, ...route }) => [path, route]) ?? []),
    intents: app.intents?.map(({ types, ...intent }) => ({ ...intent, type: types })),
    permissions: byKey(app.dataAccess, (rule) => rule),
    services: byKey(app.services, (service) => ({ type: 'node', ...service })),
    notifications: byKey(app.notifications, ({ priority, ...category }) => ({
      ...category,
      default_priority: priority,
    })),
  }
}

export function toAppDocument(settings: Settings, pkg: UserPackage) {
  const { slug, state, source, origin, failure, app, held } = describeUserPackage(settings, pkg)
  const shown = app ?? held?.app
  return {
    id: appDocumentId(slug),
    type: APPS_DOCTYPE,
    meta: { rev: `1-${pkg.pendingId ?? pkg.heldId ?? pkg.runningId ?? state}` },
    attributes: {
      ...(shown ? toManifest(shown) : { name: slug }),
      ...{ slug, state, source, error: failure },
      available_version: app && held?.app.version,
    },
    links: {
      self: `/apps/${slug}`,
      icon: app?.icon && `/apps/${slug}/icon`,
      related: app && `${origin}/`,
    },
  }
}
