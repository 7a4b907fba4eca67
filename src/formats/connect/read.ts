import { capitalize, linksFrom, oneOf, required, unlessEmpty, webLink } from '../foreign.ts'
import type { Located } from '../located.ts'
import type { ReadOptions } from '../options.ts'
import type { Report } from '../report.ts'
import type { JsonFile } from '../syntax/json.ts'
import type { JsonField } from '../syntax/json-field.ts'
import { readModules } from './modules.ts'
import { warnOfOtherProduct } from './other-products.ts'
import { toDraft4 } from './schemas.ts'
import { type ResolveUrl, readBase } from './urls.ts'

const FIELDS =
  'key name description version vendor links baseUrl authentication lifecycle scopes contexts modules definitions apiVersion'.split(
    ' ',
  )
const SCOPE =
  /^(account|email|team|project|repository|pullrequest|issue|wiki|webhook|snippet|pipeline|runner)(:(write|admin|delete|variable))?$/

/**
 * Reads an `atlassian-connect.json`. Atlassian's guide mentions custom events without giving their
 * shape, so that of `events` is Oriel's own: a list of `{ key, schema }`, or a map by key.
 */
export function readConnect(
  { root, nonStandard }: JsonFile,
  report: Report,
  options: ReadOptions,
): Located {
  if (nonStandard) report.violation(...nonStandard)
  root.warnOfUnknownMembers(FIELDS)
  warnOfOtherProduct(root, report)
  const key = root.get('key').text()
  const vendor = root.get('vendor')
  const { baseUrl, resolve } = readBase(root.get('baseUrl').text(), options.sourceUrl, report)
  const definitions = root.get('definitions').entries()
  const links = root.get('links').entries()

  return root.with({
    key,
    name: required(root.get('name').text(), report, key.value),
    version: root.get('version').text(),
    description: required(root.get('description').text(), report),
    developer: (vendor.isObject ? vendor.get('name') : vendor).text(),
    website: webLink(vendor.get('url').text(), report),
    links: linksFrom(
      links.map(([label, url]) => [capitalize(label), resolve(url.text())]),
      report,
    ),
    baseUrl,
    personal: readContexts(root.get('contexts'), report),
    scopes: readScopes(root.get('scopes'), report),
    ...readAuthentication(root, resolve, report),
    ...readModules(root.get('modules'), resolve, report, key),
    definitions:
      unlessEmpty(definitions) && new Map(definitions.map(([name, s]) => [name, toDraft4(s)])),
  })
}

function readAuthentication(root: JsonField, resolve: ResolveUrl, report: Report) {
  const authentication = root.get('authentication')
  const lifecycle = root.get('lifecycle')
  const installed = resolve(lifecycle.get('installed').text())
  const written = authentication.isObject ? authentication.get('type') : authentication
  const type = required(written.text(), report, installed.value ? 'jwt' : 'none')
  const isSigned = oneOf(type, ['jwt', 'none'], 'invalid', report).value?.toLowerCase() !== 'none'

  required(lifecycle, report)
  lifecycle.warnOfUnknownMembers(['installed', 'uninstalled'])
  if (isSigned && !installed.value) {
    const problem = 'is "jwt", but there is no "lifecycle.installed" to send the secret to'
    report.warn(type, 'no-secret', problem, 'Add it, or set the type to "none".')
  }
  const uninstalled = resolve(lifecycle.get('uninstalled').text())
  return {
    authentication: isSigned ? 'jwt' : 'none',
    lifecycle: lifecycle.isObject ? { installed, uninstalled } : undefined,
  }
}

function readContexts(field: JsonField, report: Report): true | 'only' | undefined {
  const contexts = (required(field.texts(), report).value ?? []).map((context) =>
    oneOf(context, ['account', 'individual'], 'unknown-context', report).value?.toLowerCase(),
  )
  const personal = contexts.filter((context) => context === 'individual' || context === 'personal')
  if (personal.length === 0) return undefined
  return personal.length === contexts.length ? 'only' : true
}

function readScopes(field: JsonField, report: Report): Located[] | undefined {
  return required(field.texts(), report).value?.map((scope) => {
    if (!SCOPE.test(scope.value ?? '')) {
      const hint = 'Use one such as "account" or "repository".'
      report.violation(scope, 'unknown-scope', 'is not one of Bitbucket’s scopes', hint)
    }
    return scope.with(scope.value?.toLowerCase())
  })
}
