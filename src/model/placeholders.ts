import type { App } from './app.ts'
import { isConnectApp } from './connect-app.ts'
import { type Facts, valueAt } from './evaluate.ts'
import { hasScope } from './permissions.ts'
import { hasRight, RIGHTS } from './rights.ts'
import { PLACEHOLDER } from './url-templates.ts'

/** Each object of a page's context, and the scope that an app needs to read it. */
const SCOPE_BY_ROOT = new Map([
  ['user', 'account'],
  ['target_user', 'account'],
  ['workspace', 'account'],
  ['principal', 'account'],
  ['repository', 'repository'],
  ['branch', 'repository'],
  ['commit', 'repository'],
  ['file', 'repository'],
  ['directory', 'repository'],
  ['pullrequest', 'pullrequest'],
  ['snippet', 'snippet'],
  ['issue', 'issue'],
])

const HAS_PERMISSION = /^repository\.has_permission\((?:permission=)?["']?(\w+)["']?\)$/

/** The part of a page's context that an app's scopes cover. */
export function contextFor(app: App, context: Facts['context']): Facts['context'] {
  const { key, scopes = [] } = app
  // Other apps need no scope for the repository, since their frame's URL names it anyway.
  const held = isConnectApp(app) ? scopes : [...scopes, 'repository']
  const covered = [...SCOPE_BY_ROOT]
    .filter(([root, scope]) => context[root] !== undefined && hasScope(held, scope))
    .map(([root]) => [root, context[root]])
  return { ...Object.fromEntries(covered), app: { key } }
}

/** Fills in a URL's placeholders. A value that is absent, or needs a missing scope, is empty. */
export function fillUrl(url: string, app: App, facts: Pick<Facts, 'context' | 'right'>): string {
  if (!url.includes('{')) return url
  const context = contextFor(app, facts.context)

  function lookUp(path: string): unknown {
    const needed = RIGHTS.find((right) => right === HAS_PERMISSION.exec(path)?.[1])
    return needed && context.repository ? hasRight(facts.right, needed) : valueAt(path, context)
  }

  const isKnown = (root: string) => isConnectApp(app) || root === 'app' || SCOPE_BY_ROOT.has(root)
  return url.replace(PLACEHOLDER, (written, path: string) =>
    isKnown(path.replace(/\..*/s, '')) ? fillPlaceholders(written, lookUp) : written,
  )
}

export function fillPlaceholders(url: string, lookUp: (path: string) => unknown): string {
  return url.replace(PLACEHOLDER, (_, path: string) => {
    const value = lookUp(path)
    if (value === undefined || typeof value === 'object') return ''
    // Half of a surrogate pair cannot be encoded.
    return encodeURIComponent(String(value).replace(/\p{Surrogate}/gu, '\uFFFD'))
  })
}
