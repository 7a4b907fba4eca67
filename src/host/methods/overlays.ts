import * as v from 'valibot'
import { OrielError } from '../../model/error.ts'
import type { NotificationRequest } from '../../protocol/methods.ts'
import { loadModals } from '../dialogs/load-modals.ts'
import type { MethodTable } from '../frame/method.ts'
import { OVERLAY_COST } from './costs.ts'
import { between, flag, json, object, text } from './schemas.ts'

const title = text(128)
const Toast = object({
  message: text(500),
  tone: v.optional(v.picklist(['info', 'success', 'warning', 'error'])),
})
const Question = object({
  title,
  message: v.optional(text(1000)),
  confirmLabel: v.optional(text(40)),
  danger: flag,
})
const Choice = object({ value: text(256), label: text(128), description: v.optional(text(256)) })
const Choices = object({
  title,
  items: v.pipe(v.array(Choice), v.minLength(1), v.maxLength(200)),
})
const DialogRequest = object({
  title,
  url: text(2048),
  width: v.optional(between(280, 1200)),
  height: v.optional(between(24, 1200)),
  data: v.optional(json),
})

export const OVERLAY_METHODS = {
  toast: {
    args: [['toast', Toast]],
    cost: OVERLAY_COST,
    handle: ({ frame, runtime }, toast) =>
      void runtime.toaster.show({ ...toast, appName: frame.module.app.name }),
  },
  confirm: {
    args: [['question', Question]],
    needsVisibility: true,
    cost: OVERLAY_COST,
    async handle(call, question) {
      const { showAppModal, confirm } = await loadModals()
      return (await showAppModal(call, (modal) => confirm(modal, question))) ?? false
    },
  },
  pick: {
    args: [['choices', Choices]],
    needsVisibility: true,
    cost: OVERLAY_COST,
    async handle(call, choices) {
      const { showAppModal, pick } = await loadModals()
      return (await showAppModal(call, (modal) => pick(modal, choices))) ?? null
    },
  },
  openDialog: {
    args: [['dialog', DialogRequest]],
    needsVisibility: true,
    cost: OVERLAY_COST,
    async handle(call, dialog) {
      const { showAppModal, openFrameDialog } = await loadModals()
      return (await showAppModal(call, (modal) => openFrameDialog(modal, call, dialog))) ?? null
    },
  },
  closeDialog: {
    args: [['result', v.optional(json)]],
    handle({ frame }, result = null) {
      if (!frame.dialog) throw new OrielError('unsupported', 'This frame is not in a dialog.')
      frame.dialog.close(result)
    },
  },
  startIntent: {
    args: [['intent', object({ action: text(64), type: text(256), data: v.optional(json) })]],
    needsVisibility: true,
    actsForViewer: true,
    uses: 'findOffers',
    cost: OVERLAY_COST,
    handle: async (call, intent) => (await loadModals()).startIntent(call, intent),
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
