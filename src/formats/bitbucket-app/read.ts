import { parseUrl } from '../../model/urls.ts'
import type { Located, LocatedText } from '../located.ts'
import type { ReadOptions } from '../options.ts'
import type { Report } from '../report.ts'
import type { XmlTag } from '../syntax/xml-tag.ts'

const FIELDS = ['slug', 'name', 'version', 'description', 'developer', 'website', 'icon']
const MODULE_ATTRIBUTES = ['key', 'label', 'url', 'height', 'weight', 'bridge']
const HOOK_ATTRIBUTES = ['url', 'format']
const ASSET_ATTRIBUTES = ['url', 'integrity', 'pages']
const ON_RESOURCE = {
  tab: MODULE_ATTRIBUTES,
  panel: MODULE_ATTRIBUTES,
  activate: HOOK_ATTRIBUTES,
  deactivate: HOOK_ATTRIBUTES,
  webhook: [...HOOK_ATTRIBUTES, 'event'],
}

/** The elements that each section of `<app>` may hold, and their attributes. */
export const SECTIONS: Record<string, Record<string, string[]>> = {
  repo: ON_RESOURCE,
  profile: ON_RESOURCE,
  user: { script: ASSET_ATTRIBUTES, css: ASSET_ATTRIBUTES },
}
const UNREPEATABLE = [...FIELDS, ...Object.keys(SECTIONS)]
export const APP_ELEMENTS = [...UNREPEATABLE, 'permission']

/** Reads the `<app>` element of a `bitbucket-app.xml`. */
export function readBitbucketApp(root: XmlTag, report: Report, options: ReadOptions): Located {
  checkElementNames(root, report)
  // The format wants full URLs. Without these options, `checkUrls` refuses relative ones itself.
  if (options.sourceUrl || options.allowRelativeUrls) checkFullUrls(root, report)
  const onResources = (...names: string[]) =>
    root
      .all('repo', 'profile')
      .flatMap((section) => section.all(...names).map((tag) => ({ tag, on: section.localName })))

  return root.with({
    ...Object.fromEntries(FIELDS.map((name) => [name === 'slug' ? 'key' : name, root.child(name)])),
    permissions: root.all('permission'),
    modules: onResources('tab', 'panel').map(({ tag, on }) => readModule(tag, on, report)),
    webhooks: onResources('activate', 'deactivate', 'webhook').map(({ tag, on }) =>
      readHook(tag, on),
    ),
    assets: root.all('user').flatMap((section) => section.all('script', 'css').map(readAsset)),
  })
}

function checkElementNames(root: XmlTag, report: Report): void {
  const findings = [root.unknownChildren(APP_ELEMENTS)]
  for (const [name, elements] of Object.entries(SECTIONS)) {
    for (const section of root.all(name)) {
      findings.push(section.unknownChildren(Object.keys(elements)))
      for (const tag of section.all(...Object.keys(elements))) {
        findings.push(tag.unknownAttributes(elements[tag.localName] ?? []))
      }
    }
  }
  for (const finding of findings.flat()) report.violation(...finding)
  for (const repeat of UNREPEATABLE.flatMap((name) => root.all(name).slice(1))) {
    const problem = `is repeated: an app can have only one ${repeat.name} element`
    report.error(repeat, 'repeated-element', problem, 'Merge it into the first one.')
  }
}

function checkFullUrls(root: XmlTag, report: Report): void {
  for (const tag of root.all(...Object.keys(SECTIONS)).flatMap(({ children }) => children)) {
    const url = tag.attribute('url')
    if (!url.value || parseUrl(url.value)) continue
    report.violation(url, 'relative-url', 'should be a full URL', 'Start it with https://.')
  }
}

function readModule(tag: XmlTag, on: string, report: Report): Located {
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
    height: toTypedValue(tag.attribute('height')),
    weight: toTypedValue(tag.attribute('weight')),
    bridge: toTypedValue(tag.attribute('bridge')),
  })
}

function readHook(tag: XmlTag, on: string): Located {
  const event = tag.attribute('event')
  const format = tag.attribute('format')
  return tag.with({
    on,
    event: tag.localName === 'webhook' ? event.with(event.value ?? '*') : tag.localName,
    url: tag.attribute('url'),
    format: format.with(format.value?.toLowerCase()),
  })
}

function readAsset(tag: XmlTag): Located {
  const pages = tag.attribute('pages')
  return tag.with({
    type: tag.localName === 'css' ? 'style' : 'script',
    url: tag.attribute('url'),
    integrity: tag.attribute('integrity'),
    pages: pages.with(pages.value?.split(/\s+/)),
  })
}

/** Converts a number or a boolean. Other text is kept, so that `checkShape` can report it. */
function toTypedValue(attribute: LocatedText): Located {
  const { value } = attribute
  if (value === 'true' || value === 'false') return attribute.with(value === 'true')
  return value && /^-?\d+$/.test(value) ? attribute.with(Number(value)) : attribute
}
