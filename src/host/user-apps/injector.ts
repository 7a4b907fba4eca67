import type { UserApp } from '../../model/page.ts'
import type { Toast } from '../ui/toaster.ts'
import { Injection } from './injection.ts'
import { registerStart } from './script.ts'

/** Fired on `window` after the page has changed without a load. `detail` is `{ path }`. */
const PAGE_EVENT = 'oriel:page'

export interface Injector {
  /** Makes the page hold exactly these apps. Styles apply at once. */
  sync(apps: UserApp[]): void
  /** Call when a page has been drawn. Scripts wait for the first call, so they find a page. */
  pageShown(): void
}

/** `nonce` is for a page whose Content-Security-Policy asks for one. */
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
    return new Injection(app, nonce, (url) =>
      toast({
        tone: 'error',
        message: `${app.name} could not load ${url}. It is missing, does not match its integrity hash, or is blocked by this page’s Content-Security-Policy.`,
      }),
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
