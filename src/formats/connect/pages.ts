import type { Module } from '../../model/app.ts'
import { Key } from '../../model/fields.ts'
import { keyFromName, required } from '../foreign.ts'
import type { Located, LocatedText } from '../located.ts'
import { quote, type Report } from '../report.ts'
import type { JsonField } from '../syntax/json-field.ts'
import { readConditions } from './conditions.ts'
import type { ResolveUrl } from './urls.ts'

type ModuleLocation = Pick<Module, 'on' | 'location'>

/** Each kind of module that has a page, and where it goes unless it names a location. */
const KINDS: Record<string, ModuleLocation & Pick<Module, 'type'>> = {
  repoPages: { type: 'tab', on: 'repo' },
  profileTabs: { type: 'tab', on: 'profile' },
  adminPages: { type: 'tab', on: 'repo', location: 'settings' },
  configurePage: { type: 'tab', on: 'profile', location: 'configure' },
  generalPages: { type: 'tab', on: 'profile', location: 'general' },
  webPanels: { type: 'panel', on: 'repo' },
  webCards: { type: 'panel', on: 'repo', location: 'org.bitbucket.pullrequest' },
  webItems: { type: 'link', on: 'repo' },
  fileViews: { type: 'file-viewer', on: 'repo' },
}
export const PAGE_KINDS = Object.keys(KINDS)

/** Bitbucket's locations that the shell can show. Any other location keeps its name. */
const LOCATIONS = new Map<string, ModuleLocation>([
  ['org.bitbucket.repository.navigation', { on: 'repo', location: undefined }],
  ['org.bitbucket.repository.actions', { on: 'repo', location: undefined }],
  ['org.bitbucket.repository.overview.informationPanel', { on: 'repo', location: undefined }],
  ['org.bitbucket.repository.admin', { on: 'repo', location: 'settings' }],
  ['org.bitbucket.account.admin', { on: 'profile', location: 'settings' }],
])

/** Returns a function that reads one app's pages and keeps their keys unique. */
export function pageReader(resolve: ResolveUrl, report: Report) {
  const keys = new Set<string>()

  function readKey(page: JsonField, kind: string, label: LocatedText): LocatedText {
    const key = required(page.get('key').text(), report, keyFromName(label.value) ?? kind)
    const written = key.value ?? kind
    if (!/^[a-z\d-]{1,128}$/i.test(written)) {
      const problem = 'must be up to 128 letters, digits and hyphens'
      report.violation(key, 'invalid', problem, 'Replace the other characters with hyphens.')
    }
    let unique = Key.safeParse(written).data ?? keyFromName(written) ?? kind
    if (keys.has(unique)) {
      unique = `${unique.slice(0, 100)}-${keys.size + 1}`
      const problem = `is used twice, so this one becomes ${quote(unique)}`
      report.violation(key, 'duplicate-key', problem, 'Give each module its own key.')
    }
    keys.add(unique)
    return key.with(unique)
  }

  return (kind: string, page: JsonField): Located => {
    const label = readI18nText(page.get('name'))
    const key = readKey(page, kind, label)
    const icon = page.get('icon')
    const symbol = page.get('params').get('auiIcon').text()
    const weight = page.get('weight')
    const target = page.get('target')
    const extensions = page.get('file_matches').get('extensions').texts().value
    const isDialog = /dialog$/i.test(target.get('type').text().value ?? '')
    return page.with({
      ...KINDS[kind],
      ...readLocation(page.get('location').text(), report),
      key,
      label: required(label, report, key.value),
      url: resolve(page.get('url').text()),
      icon: resolve((icon.isObject ? icon.get('url') : icon).text()),
      symbol: symbol.with(symbol.value?.replace(/^aui-iconfont-/, '')),
      tooltip: readI18nText(page.get('tooltip')),
      weight: typeof weight.value === 'string' ? weight.with(Number(weight.value)) : weight,
      dialog: isDialog ? { size: target.get('options').get('size').text() } : undefined,
      extensions: extensions?.map((name) =>
        name.with(name.value?.replace(/^\*?\./, '').toLowerCase()),
      ),
      when: readConditions(page.get('conditions')),
    })
  }
}

const readI18nText = (field: JsonField) => (field.isObject ? field.get('value') : field).text()

function readLocation(location: LocatedText, report: Report): Partial<ModuleLocation> {
  if (!location.value) return {}
  const known = LOCATIONS.get(location.value)
  if (known) return known
  const problem = `is a place that the shell lacks (${quote(location.value)})`
  report.warn(location, 'foreign-location', problem, 'Only a page that names it shows the module.')
  const isOnAccount = /^org\.bitbucket\.(account|addon)\./.test(location.value)
  return { on: isOnAccount ? 'profile' : 'repo', location: location.value }
}
