import type { XmlElement } from '@rgrove/parse-xml'
import type { Draft, Path, Place } from '../draft.ts'
import type { Report } from '../report.ts'
import { childElements, localName } from '../syntax/xml.ts'

type List = 'modules' | 'assets' | 'webhooks' | 'permissions'
type Entry = [list: List, value: unknown]

/** Elements that hold one value, and the model's name for each. */
const FIELDS = new Map([
  ['slug', 'key'],
  ['name', 'name'],
  ['version', 'version'],
  ['description', 'description'],
  ['developer', 'developer'],
  ['website', 'website'],
  ['icon', 'icon'],
])
const SCOPES = new Set(['repo', 'profile', 'user'])

/** Reads the `<app>` element of a `bitbucket-app.xml`. */
export function readBitbucketApp(root: XmlElement, report: Report): Draft {
  const fields: Record<string, string> = {}
  const lists: Record<List, unknown[]> = { modules: [], assets: [], webhooks: [], permissions: [] }
  const sources = new Map<string, XmlElement>()
  const seen = new Set<string>()

  const add = (element: XmlElement, [list, value]: Entry) => {
    sources.set(`${list}.${lists[list].length}`, element)
    lists[list].push(value)
  }
  const ignore = (element: XmlElement, parent: string) =>
    report.warn(
      element.start,
      'unknown-element',
      `<${element.name}> is unknown in <${parent}> and ignored.`,
    )

  for (const element of childElements(root)) {
    const name = localName(element)
    const field = FIELDS.get(name)
    if (name === 'permission') {
      add(element, ['permissions', element.text.trim()])
    } else if (!field && !SCOPES.has(name)) {
      ignore(element, 'app')
    } else if (seen.has(name)) {
      report.error(
        element.start,
        'repeated-element',
        `An app can have only one <${name}> element.`,
        'Merge it into the first one.',
      )
    } else if (field) {
      sources.set(field, element)
      if (element.text.trim()) fields[field] = element.text.trim()
    } else {
      for (const child of childElements(element)) {
        const entry = name === 'user' ? readAsset(child) : readPluginPoint(child, name)
        if (entry) add(child, entry)
        else ignore(child, name)
      }
    }
    seen.add(name)
  }

  function locate([field, index, attribute]: Path): Place {
    const element = sources.get(
      index === undefined ? String(field) : `${String(field)}.${String(index)}`,
    )
    const tag = `<${element?.name ?? (field === 'key' ? 'slug' : String(field))}>`
    return {
      offset: (element ?? root).start,
      name: attribute === undefined ? tag : `The ${String(attribute)} of ${tag}`,
    }
  }
  return { value: { ...fields, ...lists }, locate }
}

function readPluginPoint(element: XmlElement, on: string): Entry | undefined {
  const { key, label, url, height, weight, bridge, event = '*', format } = element.attributes
  const type = localName(element)
  switch (type) {
    case 'tab':
    case 'panel':
      return [
        'modules',
        {
          type,
          on,
          key,
          label,
          url,
          height: typed(height),
          weight: typed(weight),
          bridge: typed(bridge),
        },
      ]
    case 'activate':
    case 'deactivate':
      return ['webhooks', { on, event: type, url, format }]
    case 'webhook':
      return ['webhooks', { on, event, url, format }]
    default:
      return undefined
  }
}

function readAsset(element: XmlElement): Entry | undefined {
  const { url, integrity, pages } = element.attributes
  const name = localName(element)
  if (name !== 'script' && name !== 'css') return undefined
  const type = name === 'css' ? 'style' : 'script'
  return ['assets', { type, url, integrity, pages: pages?.trim().split(/\s+/) }]
}

/** Attributes are all text. What is neither a number nor a boolean stays so, for the check to name. */
function typed(attribute: string | undefined): unknown {
  const value = attribute?.trim()
  if (value === 'true' || value === 'false') return value === 'true'
  return value && /^-?\d+$/.test(value) ? Number(value) : value
}
