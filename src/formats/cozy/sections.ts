import { oneOf, required, unlessEmpty } from '../foreign.ts'
import type { Located } from '../located.ts'
import type { Report } from '../report.ts'
import type { JsonField } from '../syntax/json-field.ts'

const DEFAULT_ROUTE = { path: '/', folder: '/', index: 'index.html' }
/** Manifests use this past date as the trigger of a service that runs only on request. */
const NEVER = '@at 2000-01-01T00:00:00.000Z'

const fromRoot = (path: string) => `/${path.replace(/^\.?\/|^\.$/, '').replace(/\/$/, '')}`

export function readRoutes(field: JsonField): unknown[] {
  // "/web" and "/web/" are one route.
  const byPath = new Map(field.entries().map(([path, route]) => [fromRoot(path), route]))
  const routes = [...byPath].map(([path, route]) => {
    route.warnOfUnknownMembers(['folder', 'index', 'public'])
    const folder = route.get('folder').text()
    return route.with({
      path,
      folder: folder.with(folder.value && fromRoot(folder.value)),
      index: route.get('index').text(),
      public: route.get('public').flag(),
    })
  })
  return unlessEmpty(routes) ?? [DEFAULT_ROUTE]
}

export function readIntents(field: JsonField): Located[] | undefined {
  return unlessEmpty(
    field.items().map((intent) => {
      const href = intent.get('href').text()
      return intent.with({
        action: intent.get('action').text(),
        types: intent.get('type').texts(),
        href: href.with(href.value?.replace(/^(?![a-z]+:|\/)/i, '/')),
      })
    }),
  )
}

export function readNotifications(field: JsonField): Located[] | undefined {
  return unlessEmpty(
    field.entries().map(([key, category]) =>
      category.with({
        key,
        description: category.get('description').text(),
        collapsible: category.get('collapsible').flag(),
        multiple: category.get('multiple').flag(),
        stateful: category.get('stateful').flag(),
        priority: category.get('default_priority').text(),
        templates: category.get('templates'),
      }),
    ),
  )
}

export function readServices(field: JsonField, report: Report): Located[] | undefined {
  return unlessEmpty(
    field.entries().map(([key, service]) => {
      oneOf(required(service.get('type').text(), report, 'node'), ['node'], 'invalid', report)
      const file = service.get('file').text()
      const trigger = service.get('trigger').text()
      return service.with({
        key,
        file: file.with(file.value && fromRoot(file.value)),
        trigger: trigger.value === NEVER ? undefined : trigger,
        debounce: service.get('debounce').text(),
      })
    }),
  )
}

export function readPermissions(field: JsonField): Located[] | undefined {
  return unlessEmpty(field.entries().map(([key, rule]) => readRule(key, rule)))
}

function readRule(key: string, rule: JsonField): Located {
  // A rule that misnames "verbs" as "methods" gets every verb, so its author must be warned.
  rule.warnOfUnknownMembers(['type', 'description', 'verbs', 'selector', 'values', 'remote'])
  const verbs = rule
    .get('verbs')
    .items()
    .map((verb) => verb.with(verb.text().value?.toUpperCase()))
  return rule.with({
    key,
    type: rule.get('type').text(),
    description: rule.get('description').text(),
    verbs: verbs.some(({ value }) => value === 'ALL') ? undefined : unlessEmpty(verbs),
    selector: rule.get('selector').text(),
    values: unlessEmpty(
      rule
        .get('values')
        .items()
        .map((value) => value.text()),
    ),
  })
}
