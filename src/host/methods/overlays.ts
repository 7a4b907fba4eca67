import * as v from 'valibot'
import { OrielError } from '../../model/error.ts'
import type { NotificationRequest } from '../../protocol/methods.ts'
import type { MethodTable } from '../frame/method.ts'
import { OVERLAY_COST } from './costs.ts'
import { json, object, text } from './schemas.ts'

const Toast = object({
  message: text(500),
  tone: v.optional(v.picklist(['info', 'success', 'warning', 'error'])),
})

export const OVERLAY_METHODS = {
  toast: {
    args: [['toast', Toast]],
    cost: OVERLAY_COST,
    handle: ({ frame, runtime }, toast) =>
      void runtime.toaster.show({ ...toast, appName: frame.module.app.name }),
  },
  closeDialog: {
    args: [['result', v.optional(json)]],
    handle({ frame }, result = null) {
      if (!frame.dialog) throw new OrielError('unsupported', 'This frame is not in a dialog.')
      frame.dialog.close(result)
    },
  },
  notify: {
    // The registry validates the fields, since it cannot trust any client to do so.
    args: [['notice', v.unknown() as v.GenericSchema<NotificationRequest>]],
    actsForViewer: true,
    uses: 'notify',
    cost: OVERLAY_COST,
    handle: ({ frame, runtime }, notice) => runtime.driver.notify(frame, notice ?? {}),
  },
} satisfies Partial<MethodTable>
