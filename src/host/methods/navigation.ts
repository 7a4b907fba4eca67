import * as z from 'zod/mini'
import { normalizeRoute } from '../../model/address.ts'
import { OrielError } from '../../model/error.ts'
import { parseUrl } from '../../model/urls.ts'
import { loadModals } from '../dialogs/load-modals.ts'
import type { MethodTable } from '../frame/method.ts'
import { rememberRoute } from '../frame/runtime.ts'
import { flag, text } from './schemas.ts'

/** Keeps an app below the rate at which browsers block the whole page's History API. */
const HISTORY_COST = 25

export const NAVIGATION_METHODS = {
  setRoute: {
    args: [
      ['route', text(2048)],
      ['options', z.optional(z.object({ replace: flag }))],
    ],
    needsVisibility: true,
    cost: HISTORY_COST,
    handle({ frame, runtime }, written, { replace = false } = {}) {
      if (frame.dialog || frame.module.type !== 'tab')
        throw new OrielError('unsupported', 'Only a tab has a route.')
      const route = normalizeRoute(written)
      if (route === frame.route) return route
      // The driver makes the product call `show`. With the route already set, that sends no event.
      frame.route = route
      rememberRoute(runtime, frame)
      runtime.driver.setRoute(frame, route, { replace })
      return route
    },
  },
  navigate: {
    args: [['path', text(2048)]],
    needsVisibility: true,
    cost: HISTORY_COST,
    handle({ runtime }, path) {
      const url = parseUrl(path, location.origin)
      if (
        url?.origin !== location.origin ||
        url.protocol !== location.protocol ||
        url.pathname.startsWith('//')
      ) {
        throw new OrielError(
          'invalid-argument',
          'navigate takes a path on the host. Open other sites with target="_blank".',
        )
      }
      return runtime.driver.navigate(url.pathname + url.search + url.hash)
    },
  },
  setUnsavedChanges: {
    args: [['hasChanges', z.boolean()]],
    handle({ session }, hasChanges) {
      session.setUnsavedChanges(hasChanges)
      // Preload the "Leave without saving?" dialog, so that it also opens during an outage.
      if (hasChanges) loadModals().catch(() => {})
    },
  },
} satisfies Partial<MethodTable>
