import { required, unlessEmpty } from '../foreign.ts'
import type { LocatedText } from '../located.ts'
import { type Report, suggest } from '../report.ts'
import type { JsonField } from '../syntax/json-field.ts'
import { findTemplateVariable } from '../template.ts'
import { PAGE_KINDS, pageReader } from './pages.ts'
import { toDraft4 } from './schemas.ts'
import type { ResolveUrl } from './urls.ts'

const KINDS = [...PAGE_KINDS, 'webhooks', 'events', 'oauthConsumer', 'postInstallRedirect']
/** Bitbucket defines these kinds and Oriel lacks them, so they draw a warning even if strict. */
const UNSUPPORTED = ['proxy', 'helpPanel', 'linkers', 'fileEditors']
const singular = (kind: string) =>
  kind.replace(/s$/, '').replace('customEvent', 'event').toLowerCase()
const KIND_BY_SINGULAR = new Map(KINDS.map((kind) => [singular(kind), kind]))

/** Reads `modules`, which holds an app's pages, webhooks, events and OAuth settings. */
export function readModules(
  modules: JsonField,
  resolve: ResolveUrl,
  report: Report,
  key: LocatedText,
) {
  const declared = modules.entries().flatMap(([written, field]) => {
    const kind = KIND_BY_SINGULAR.get(singular(written))
    if (!kind) {
      const hint = suggest(written, KINDS) ?? 'The app’s other modules work without it.'
      const severity = UNSUPPORTED.includes(written) ? 'warn' : 'violation'
      report[severity](field, 'unknown-module', 'is a kind of module that this host lacks', hint)
      return []
    }
    if (kind !== written && kind !== 'events') {
      const hint = `Write "${kind}".`
      report.violation(field, 'module-spelling', 'is not the documented spelling', hint)
    }
    return [{ kind, field }]
  })
  const fieldsOf = (wanted: string) =>
    declared.filter(({ kind }) => kind === wanted).map(({ field }) => field)
  const entriesOf = (field: JsonField) => (field.isObject ? [field] : field.items())
  const all = (kind: string) => fieldsOf(kind).flatMap(entriesOf)

  const readPage = pageReader(resolve, report)
  const [consumer] = all('oauthConsumer')
  // Oriel's OAuth server knows an app by its key, so the key replaces an unfilled client id.
  const clientId = consumer?.get('clientId').text()
  const consumerKey = findTemplateVariable(clientId?.value ?? '') ? key : clientId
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

/** Events come as a list, or as an object with a member for each event's key. */
function readEvents(field: JsonField) {
  const events = field.isList
    ? field.items().map((event) => [event.get('key', 'event').text(), event] as const)
    : field.entries()
  return events.map(([key, event]) => event.with({ key, schema: toDraft4(event.get('schema')) }))
}
