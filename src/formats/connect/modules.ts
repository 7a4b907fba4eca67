import { required, unlessEmpty } from '../foreign.ts'
import type { Text } from '../placed.ts'
import { type Report, suggest } from '../report.ts'
import type { JsonField } from '../syntax/json-field.ts'
import { findBlank } from '../template.ts'
import { PAGE_KINDS, pageReader } from './pages.ts'
import { toDraft4 } from './schemas.ts'
import type { Resolve } from './urls.ts'

const KINDS = [...PAGE_KINDS, 'webhooks', 'events', 'oauthConsumer', 'postInstallRedirect']
/** Bitbucket has these, so they break no rule. */
const UNSUPPORTED = ['proxy', 'helpPanel', 'linkers', 'fileEditors']
const singular = (kind: string) =>
  kind.replace(/s$/, '').replace('customEvent', 'event').toLowerCase()
const KIND_BY_SINGULAR = new Map(KINDS.map((kind) => [singular(kind), kind]))

/** Reads `modules`, which holds both what an app shows and how it is called. */
export function readModules(modules: JsonField, resolve: Resolve, report: Report, key: Text) {
  const declared = modules.entries().flatMap(([written, field]) => {
    const kind = KIND_BY_SINGULAR.get(singular(written))
    if (!kind) {
      const hint = suggest(written, KINDS) ?? 'The app’s other modules work without it.'
      const severity = UNSUPPORTED.includes(written) ? 'warn' : 'depart'
      report[severity](field, 'unknown-module', 'is a kind of module that this host lacks', hint)
      return []
    }
    if (kind !== written && kind !== 'events') {
      report.depart(field, 'module-spelling', 'is not the documented spelling', `Write "${kind}".`)
    }
    return [{ kind, field }]
  })
  const fieldsOf = (wanted: string) =>
    declared.filter(({ kind }) => kind === wanted).map(({ field }) => field)
  const entriesOf = (field: JsonField) => (field.isObject ? [field] : field.items())
  const all = (kind: string) => fieldsOf(kind).flatMap(entriesOf)

  const readPage = pageReader(resolve, report)
  const [consumer] = all('oauthConsumer')
  // The host's OAuth server knows an app by its key.
  const clientId = consumer?.get('clientId').text()
  const consumerKey = findBlank(clientId?.value ?? '') ? key : clientId
  const [redirect] = all('postInstallRedirect')
  return {
    modules: declared
      .filter(({ kind }) => PAGE_KINDS.includes(kind))
      .flatMap(({ kind, field }) => entriesOf(field).map((page) => readPage(kind, page))),
    webhooks: all('webhooks').map((hook) =>
      hook.with({
        on: 'repo',
        event: hook.get('event').text(),
        url: resolve(hook.get('url').text()),
      }),
    ),
    events: unlessEmpty(fieldsOf('events').flatMap(readEvents)),
    oauthConsumer: consumer?.with({ clientId: consumerKey }),
    postInstallRedirect: redirect && resolve(required(redirect.get('url').text(), report)),
  }
}

/** Events come as a list, or by their keys. */
function readEvents(field: JsonField) {
  const events = field.isList
    ? field.items().map((event) => [event.get('key', 'event').text(), event] as const)
    : field.entries()
  return events.map(([key, event]) => event.with({ key, schema: toDraft4(event.get('schema')) }))
}
