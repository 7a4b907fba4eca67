import * as v from 'valibot'
import { normalizeRoute } from '../../model/address.ts'
import { OrielError } from '../../model/error.ts'
import type { MethodTable } from '../frame/method.ts'
import { writeRoute } from '../frame/runtime.ts'
import { HISTORY_COST } from './costs.ts'
import { flag, object, text } from './schemas.ts'

export const NAVIGATION_METHODS = {
  setRoute: {
    args: [
      ['route', text(2048)],
      ['options', v.optional(object({ replace: flag }))],
    ],
    cost: HISTORY_COST,
    handle({ frame, runtime }, written, { replace = false } = {}) {
      if (frame.dialog || frame.module.type !== 'tab')
        throw new OrielError('unsupported', 'Only a tab has a route.')
      // A router redirects as it starts, which may be before its tab is shown.
      if (!frame.visible && !replace && frame.visibility.hasBeenShown)
        throw new OrielError('hidden', 'A hidden frame can only replace its route.')
      const route = normalizeRoute(written)
      if (route !== frame.route) writeRoute(runtime, frame, route, replace)
      return route
    },
  },
  setUnsavedChanges: {
    args: [['hasChanges', v.boolean()]],
    handle: ({ frame, session, runtime }, hasChanges) =>
      runtime.drafts.set(frame, session, hasChanges),
  },
} satisfies Partial<MethodTable>
