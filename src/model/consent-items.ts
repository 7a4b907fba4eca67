import type { App } from './app.ts'
import { FORGE } from './forge.ts'
import type { DataRule } from './package.ts'
import { hasScope, PERMISSIONS, SCOPES, VERBS } from './permissions.ts'
import { own } from './records.ts'
import { describeNewRemotes } from './remote-consent.ts'
import { describeNewSurface } from './surface.ts'
import { contributionsTo, type TargetKind } from './target.ts'
import { eventRulesOf } from './trigger.ts'
import { parseUrl } from './urls.ts'

export const CONSENT_KINDS = ['permission', 'script', 'frame', 'webhook'] as const

/** Something that an admin must have agreed to before an app may do it. */
export interface ConsentItem {
  kind: (typeof CONSENT_KINDS)[number]
  text: string
}

/** Lists what the `next` version would do on a kind of target that `accepted` could not. */
export function newConsentItems(target: TargetKind, accepted: App, next: App): ConsentItem[] {
  const known = new Set(codeAndDataItems(target, accepted).map(({ text }) => text))
  const items = [
    ...describeNewPermissions(accepted, next).map(
      (text): ConsentItem => ({ kind: 'permission', text }),
    ),
    ...codeAndDataItems(target, next).filter(({ text }) => !known.has(text)),
    ...unpinnedScripts(target, accepted, next),
    ...newTerms(accepted, next),
  ]
  return [...new Map(items.map((item) => [item.text, item])).values()]
}

/** Describes an app's permissions, scopes, data rules and remotes, except those that `granted` has. */
export function describeNewPermissions(granted: App | undefined, app: App): string[] {
  const { permissions, scopes = [], dataAccess = [] } = app
  const wording: Record<string, string> = { ...FORGE.permissions, ...PERMISSIONS }
  return [
    ...describeNewSurface(granted, app),
    ...permissions
      .filter((permission) => !granted?.permissions.includes(permission))
      .flatMap((permission) => own(wording, permission) ?? []),
    ...scopes
      .filter((scope) => !hasScope(granted?.scopes ?? [], scope))
      .map((scope) => SCOPES.get(scope)?.admin ?? `Use the API with the scope “${scope}”`),
    ...dataAccess
      .filter((rule) => !granted?.dataAccess?.some((other) => covers(other, rule)))
      .map(describeRule),
    ...describeNewRemotes(granted, app),
  ]
}

/** Lists where an app's code is loaded from, and where events are sent. */
function codeAndDataItems(target: TargetKind, app: App): ConsentItem[] {
  const { modules, assets, webhooks } = contributionsTo(target, app)
  const callbacks = [...webhooks.map(({ url }) => url), ...Object.values(app.lifecycle ?? {})]
  return [
    ...assets.map(
      ({ type, url }): ConsentItem =>
        type === 'script'
          ? { kind: 'script', text: `Run the script ${url} in your pages` }
          : { kind: 'permission', text: 'Restyle your pages' },
    ),
    ...modules.map(({ url }): ConsentItem => ({ kind: 'frame', text: `Show ${pagesAt(url)}` })),
    ...callbacks.map(
      (url): ConsentItem => ({
        kind: 'webhook',
        text: `Have events sent to ${originOf(url) ?? url}`,
      }),
    ),
    ...(target === 'user' ? (app.services ?? []) : [])
      .flatMap(({ trigger }) => eventRulesOf(trigger))
      .map((rule): ConsentItem => ({ kind: 'webhook', text: `Hear of your “${rule}” events` })),
  ]
}

function newTerms(accepted: App, { terms }: App): ConsentItem[] {
  if (!terms || terms.version === accepted.terms?.version) return []
  const text = `Have you accept version ${terms.version} of its terms, at ${terms.url}`
  return [{ kind: 'permission', text }]
}

/** A script that was accepted with a hash needs new consent without it, since it could change. */
function unpinnedScripts(target: TargetKind, accepted: App, next: App): ConsentItem[] {
  const wasPinned = (url: string) =>
    accepted.assets.some((asset) => asset.url === url && asset.integrity)
  return contributionsTo(target, next)
    .assets.filter(({ type, url, integrity }) => type === 'script' && !integrity && wasPinned(url))
    .map(({ url }) => ({ kind: 'script', text: `Run ${url} with no hash to pin it` }))
}

const originOf = (url: string) => parseUrl(url)?.origin
const pagesAt = (url: string) => (originOf(url) ? `pages from ${originOf(url)}` : `the page ${url}`)

const verbsOf = ({ verbs }: DataRule) => (verbs?.length ? verbs : VERBS)

/** Whether one rule allows all that another does. */
export function covers(granted: DataRule, wanted: DataRule): boolean {
  const coversType = granted.type.endsWith('.*')
    ? `${wanted.type}.`.startsWith(granted.type.slice(0, -1))
    : granted.type === wanted.type
  const coversValues =
    !granted.values?.length ||
    (granted.selector === wanted.selector &&
      !!wanted.values?.length &&
      wanted.values.every((value) => granted.values?.includes(value)))
  return (
    coversType && coversValues && verbsOf(wanted).every((verb) => verbsOf(granted).includes(verb))
  )
}

function describeRule(rule: DataRule): string {
  const { type, verbs, selector = 'id', values, description } = rule
  const action = verbsOf(rule).every((verb) => verb === 'GET') ? 'Read' : 'Change'
  const access = verbs?.length ? `${action} (${verbs.join(', ')})` : 'Read and change'
  const only = values?.length ? ` whose ${selector} is ${values.join(' or ')}` : ''
  return `${access} “${type}” documents${only}${description ? `: ${description}` : ''}`
}
