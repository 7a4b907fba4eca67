import type { UserApp } from '../../model/page.ts'
import type { Toast } from '../ui/toaster.ts'
import { Injection } from './injection.ts'
import { registerStart } from './script.ts'

/** Fired on `window` after the page has changed without a load. `detail` is `{ path }`. */
const PAGE_EVENT = 'oriel:page'

const LIKELY_CAUSES =
  'It is unreachable or missing, does not match its integrity hash, or is blocked by this page’s Content-Security-Policy.'

/** The handle that `createInjector` returns. */
export interface Injector {
  /** Adds and removes user apps until the document has exactly these. Styles apply at once. */
  sync(apps: UserApp[]): void
  /** Call this after each page is drawn. No script runs before the first call. */
  pageShown(): void
}

/**
 * Runs the scripts and styles of the viewer's user apps in this document, without a sandbox. It
 * defines `Oriel.userApp`, so create only one injector for a document.
 *
 * @param toast Shows a message if an asset fails to load, or a script cannot undo its changes.
 * @param nonce The nonce that the page's Content-Security-Policy requires, if any.
 * @example
 * ```ts
 * const injector = createInjector(host.toast)
 * const { userApps } = await (await fetch('/api/v1/me/assets')).json()
 * injector.sync(userApps)
 * injector.pageShown()
 * ```
 */
export function createInjector(toast: (toast: Toast) => void, nonce = ''): Injector {
  const injections = new Map<string, Injection>()
  const idOf = ({ key, assets }: UserApp) => JSON.stringify([key, assets])
  let shownPath: string | undefined
  Object.assign(window, { Oriel: { ...Reflect.get(window, 'Oriel'), userApp: registerStart } })

  function apply(): void {
    for (const injection of injections.values()) {
      injection.applyStyles(location.pathname)
      if (shownPath !== undefined) injection.applyScripts(shownPath)
    }
  }

  function inject(app: UserApp): Injection {
    return new Injection(app, nonce, ({ url }, cause = LIKELY_CAUSES) =>
      toast({ tone: 'error', message: `${app.name} could not load ${url}. ${cause}` }),
    )
  }

  return {
    sync(apps) {
      const wanted = new Map(apps.map((app) => [idOf(app), app]))
      for (const [id, injection] of injections) {
        if (wanted.has(id)) continue
        injections.delete(id)
        if (injection.remove()) continue
        const action = { label: 'Reload', run: () => location.reload() }
        toast({
          message: `${injection.app.name} cannot undo its changes. Reload to clear them.`,
          action,
        })
      }
      for (const [id, app] of wanted) {
        if (!injections.has(id)) injections.set(id, inject(app))
      }
      apply()
    },

    pageShown() {
      const previous = shownPath
      shownPath = location.pathname
      if (previous === shownPath) return
      apply()
      if (previous !== undefined)
        dispatchEvent(new CustomEvent(PAGE_EVENT, { detail: { path: shownPath } }))
    },
  }
}
