import {
  capitalize,
  keyFromName,
  languageTag,
  linksFrom,
  oneOf,
  unlessEmpty,
  webLink,
} from '../foreign.ts'
import { isPresent, type Located, type LocatedText } from '../located.ts'
import { quote, type Report } from '../report.ts'
import type { JsonFile } from '../syntax/json.ts'
import type { JsonField } from '../syntax/json-field.ts'
import { findTemplateVariable } from '../template.ts'
import {
  readIntents,
  readNotifications,
  readPermissions,
  readRoutes,
  readServices,
} from './sections.ts'

const FIELDS = `name name_prefix slug editor icon screenshots category short_description
  long_description source developer locales langs version license platforms intents permissions
  notifications services routes type terms tags default_locale`.split(/\s+/)
/** What real manifests write for "license", "category" and "short_description". */
const SYNONYMS = ['licence', 'categories', 'description']
const SOURCE = /^(registry|git|git\+ssh|git\+https|ssh\+git|https?|file):\/\//

/** Reads a `manifest.webapp`. The format makes no field mandatory. */
export function readCozy({ root, nonStandard }: JsonFile, report: Report): Located {
  if (nonStandard) report.violation(...nonStandard)
  root.warnOfUnknownMembers([...FIELDS, ...SYNONYMS])
  const type = oneOf(root.get('type').text(), ['webapp'], 'not-a-web-app', report)
  const { english, translations } = readLocales(root)
  const developer = root.get('developer')
  const terms = root.get('terms')
  const platforms = root.get('platforms').items()
  const screenshotsOwner = root.get('screenshots').isAbsent ? root.get('locales').get('en') : root
  const screenshots = screenshotsOwner.get('screenshots')
  const key = readSlug(root.get('slug').text(), english.name, report)

  return root.with({
    ...english,
    key,
    name: orElse(english.name, key.value, report),
    version: orElse(root.get('version').text(), '0.0.0', report),
    translations,
    namePrefix: root.get('name_prefix').text(),
    editor: root.get('editor').text(),
    developer: (developer.isObject ? developer.get('name') : developer).text(),
    website: webLink(developer.get('url').text(), report),
    icon: inPackage(root.get('icon').text()),
    screenshots: screenshots.texts().value?.map(inPackage),
    categories: readCategories(root.get('categories', 'category')),
    licence: readLicence(root.get('license', 'licence').text(), report),
    languages: root
      .get('langs')
      .texts()
      .value?.map((tag) => tag.with(languageTag(tag.value ?? ''))),
    links: linksFrom(
      platforms.map((p) => [capitalize(p.get('type').text().value ?? 'app'), p.get('url').text()]),
      report,
    ),
    source: readSource(root.get('source').text(), report),
    terms: terms.isAbsent
      ? undefined
      : terms.with({ url: terms.get('url').text(), version: terms.get('version').text() }),
    routes: type.value === 'konnector' ? undefined : readRoutes(root.get('routes')),
    dataAccess: readPermissions(root.get('permissions')),
    intents: readIntents(root.get('intents')),
    notifications: readNotifications(root.get('notifications')),
    services: readServices(root.get('services'), report),
  })
}

function readLocales(root: JsonField) {
  const textsIn = (field: JsonField) => ({
    name: field.get('name').text(),
    summary: field.get('short_description', 'description').text(),
    description: field.get('long_description').text(),
  })
  const locales = root
    .get('locales')
    .entries()
    .map(([tag, field]) => [languageTag(tag), textsIn(field)] as const)
  const top = textsIn(root)
  const fallbacks = ['en', root.get('default_locale').text().value].flatMap(
    (wanted) => locales.find(([tag]) => tag === wanted)?.[1] ?? [],
  )
  const pick = (name: keyof typeof top) =>
    [top, ...fallbacks].map((texts) => texts[name]).find(isPresent) ?? top[name]
  const others = locales.filter(
    ([tag, texts]) => tag !== 'en' && Object.values(texts).some(isPresent),
  )
  return {
    english: { name: pick('name'), summary: pick('summary'), description: pick('description') },
    translations: unlessEmpty(others) && new Map(others),
  }
}

function orElse(field: LocatedText, fallback: string | undefined, report: Report): LocatedText {
  if (field.value || !fallback) return field
  report.warn(field, 'missing', `is missing, so ${quote(fallback)} is used`, 'Add it.')
  return field.with(fallback)
}

function readSlug(slug: LocatedText, name: LocatedText, report: Report): LocatedText {
  if (slug.value && !/^[a-z\d-]+$/.test(slug.value) && !findTemplateVariable(slug.value)) {
    const problem = 'must hold only lower-case letters, digits and hyphens'
    report.violation(slug, 'invalid', problem, 'It becomes part of a host name.')
  }
  const fallback = findTemplateVariable(name.value ?? '') ? name.value : keyFromName(name.value)
  return orElse(slug, fallback, report)
}

/** A leading slash in a manifest means the package's root, not the site's, so it is removed. */
const inPackage = (path: LocatedText) => path.with(path.value?.replace(/^\/(?!\/)/, ''))

const readCategories = (field: JsonField) =>
  unlessEmpty((field.isList ? field.items() : [field]).map((item) => item.text()).filter(isPresent))

function readLicence(licence: LocatedText, report: Report): LocatedText {
  if (licence.value && !/^\(?[\w.+-]+\)?( (AND|OR|WITH) \(?[\w.+-]+\)?)*$/.test(licence.value)) {
    const hint = 'For example: "AGPL-3.0".'
    report.violation(licence, 'unknown-licence', 'is not an SPDX identifier', hint)
  }
  return licence
}

function readSource(source: LocatedText, report: Report): LocatedText {
  if (!source.value || SOURCE.test(source.value)) return source
  const hint = 'Start it with registry://, git://, git+ssh://, https:// or file://.'
  report.violation(source, 'invalid-url', 'is not a place to install from, so it is left out', hint)
  return source.with(undefined)
}
