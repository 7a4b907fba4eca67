import { parseUrl } from '../../model/urls.ts'
import type { ReadOptions } from '../options.ts'
import type { Placed, Text } from '../placed.ts'
import type { Report } from '../report.ts'
import type { Tag } from '../syntax/xml-tag.ts'

const FIELDS = ['slug', 'name', 'version', 'description', 'developer', 'website', 'icon']
const MODULE = ['key', 'label', 'url', 'height', 'weight', 'bridge']
const HOOK = ['url', 'format']
const ASSET = ['url', 'integrity', 'pages']
const ON_RESOURCE = {
  tab: MODULE,
  panel: MODULE,
  activate: HOOK,
  deactivate: HOOK,
  webhook: [...HOOK, 'event'],
}

/** The elements that each scope may hold, and their attributes. */
export const SCOPES: Record<string, Record<string, string[]>> = {
  repo: ON_RESOURCE,
  profile: ON_RESOURCE,
  user: { script: ASSET, css: ASSET },
}
const SINGLE = [...FIELDS, ...Object.keys(SCOPES)]
export const APP_ELEMENTS = [...SINGLE, 'permission']

/** Reads the `<app>` element of a `bitbucket-app.xml`. */
export function readBitbucketApp(root: Tag, report: Report, options: ReadOptions): Placed {
  checkVocabulary(root, report)
  // Otherwise a relative URL is an error in every format.
  if (options.sourceUrl || options.allowRelativeUrls) checkFullUrls(root, report)
  const onResources = (...names: string[]) =>
    root
      .all('repo', 'profile')
      .flatMap((scope) => scope.all(...names).map((tag) => ({ tag, on: scope.localName })))

  return root.with({
    ...Object.fromEntries(FIELDS.map((name) => [name === 'slug' ? 'key' : name, root.child(name)])),
    permissions: root.all('permission'),
    modules: onResources('tab', 'panel').map(({ tag, on }) => readModule(tag, on, report)),
    webhooks: onResources('activate', 'deactivate', 'webhook').map(({ tag, on }) =>
      readHook(tag, on),
    ),
    assets: root.all('user').flatMap((scope) => scope.all('script', 'css').map(readAsset)),
  })
}

function checkVocabulary(root: Tag, report: Report): void {
  const strays = [root.unknownChildren(APP_ELEMENTS)]
  for (const [name, elements] of Object.entries(SCOPES)) {
    for (const scope of root.all(name)) {
      strays.push(scope.unknownChildren(Object.keys(elements)))
      for (const tag of scope.all(...Object.keys(elements))) {
        strays.push(tag.unknownAttributes(elements[tag.localName] ?? []))
      }
    }
  }
  for (const stray of strays.flat()) report.depart(...stray)
  for (const repeat of SINGLE.flatMap((name) => root.all(name).slice(1))) {
    const problem = `is repeated: an app can have only one ${repeat.name} element`
    report.error(repeat, 'repeated-element', problem, 'Merge it into the first one.')
  }
}

function checkFullUrls(root: Tag, report: Report): void {
  for (const tag of root.all(...Object.keys(SCOPES)).flatMap(({ children }) => children)) {
    const url = tag.attribute('url')
    if (!url.value || parseUrl(url.value)) continue
    report.depart(url, 'relative-url', 'should be a full URL', 'Start it with https://.')
  }
}

function readModule(tag: Tag, on: string, report: Report): Placed {
  const url = tag.attribute('url')
  if (/^(www\.)?bitbucket\.org\.?$/.test(parseUrl(url.value ?? '')?.hostname ?? '')) {
    const hint = 'Serve the page from a domain of your own.'
    report.error(url, 'frame-on-host', 'points at bitbucket.org, which this format forbids', hint)
  }
  return tag.with({
    type: tag.localName,
    on,
    key: tag.attribute('key'),
    label: tag.attribute('label'),
    url,
    height: typed(tag.attribute('height')),
    weight: typed(tag.attribute('weight')),
    bridge: typed(tag.attribute('bridge')),
  })
}

function readHook(tag: Tag, on: string): Placed {
  const event = tag.attribute('event')
  const format = tag.attribute('format')
  return tag.with({
    on,
    event: tag.localName === 'webhook' ? event.with(event.value ?? '*') : tag.localName,
    url: tag.attribute('url'),
    format: format.with(format.value?.toLowerCase()),
  })
}

function readAsset(tag: Tag): Placed {
  const pages = tag.attribute('pages')
  return tag.with({
    type: tag.localName === 'css' ? 'style' : 'script',
    url: tag.attribute('url'),
    integrity: tag.attribute('integrity'),
    pages: pages.with(pages.value?.split(/\s+/)),
  })
}

/** Attributes are all text. What is neither a number nor a boolean stays so, for the check to name. */
function typed(attribute: Text): Placed {
  const { value } = attribute
  if (value === 'true' || value === 'false') return attribute.with(value === 'true')
  return value && /^-?\d+$/.test(value) ? attribute.with(Number(value)) : attribute
}
