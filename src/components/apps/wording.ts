import type { Listing } from '../../api/contract/apps.ts'
import type { InstalledApp } from '../../api/contract/installations.ts'
import type { App } from '../../model/app.ts'
import { type TargetKind, whyNotInstallable } from '../../model/target.ts'
import { translate } from '../../model/translate.ts'
import { describeBounds } from '../../model/version.ts'

type Requirements = Pick<App, 'hostVersion' | 'requirements'>

const inViewersLanguage = (app: App, field: Parameters<typeof translate>[1]) =>
  translate(app, field, navigator.languages).text

export const nameOf = (app: App) => inViewersLanguage(app, 'name')
export const summaryOf = (app: App) => inViewersLanguage(app, 'summary')

/** One line about an app: its summary, or else its description's first paragraph as plain text. */
export function blurbOf(app: App): string {
  return (
    summaryOf(app) ||
    inViewersLanguage(app, 'description')
      .slice(0, 1000)
      .replace(/^#.*|!\[[^\]]*\]\([^)]*\)/gm, '')
      .replace(/\[([^\]]*)\]\([^)]*\)/g, '$1')
      .replace(/[*`]/g, '')
      .trim()
      .replace(/\n\s*\n.*/s, '')
  )
}

/** Why an admin cannot enable an app on a kind of target, or undefined if they can. */
export function obstacleTo(target: TargetKind, app: Listing & Pick<InstalledApp, 'blocked'>) {
  if (app.blocked) return `The operator has blocked ${app.name}. ${app.blocked.reason ?? ''}`
  return app.hidden ?? whyNotInstallable(target, app, location.origin)
}

/** What an app or a release needs, as pairs of a name and its supported versions. */
export function requirementsOf({ hostVersion, requirements = [] }: Requirements) {
  const needs = [...(hostVersion ? [{ name: 'Oriel', ...hostVersion }] : []), ...requirements]
  return needs.map((need): [string, string] => [need.name, describeBounds(need)])
}
