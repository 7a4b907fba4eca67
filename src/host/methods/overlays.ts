import * as z from 'zod/mini'
import { OrielError } from '../../model/error.ts'
import type { NotificationRequest } from '../../protocol/methods.ts'
import { loadModals } from '../dialogs/load-modals.ts'
import type { MethodTable } from '../frame/method.ts'
import { OVERLAY_COST } from './costs.ts'
import { between, flag, json, text } from './schemas.ts'

const title = text(128)
const Toast = z.object({
  message: text(500),
  tone: z.optional(z.enum(['info', 'success', 'warning', 'error'])),
})
const Question = z.object({
  title,
  message: z.optional(text(1000)),
  confirmLabel: z.optional(text(40)),
  danger: flag,
})
const Choice = z.object({ value: text(256), label: text(128), description: z.optional(text(256)) })
const Choices = z.object({ title, items: z.array(Choice).check(z.minLength(1), z.maxLength(200)) })
const DialogRequest = z.object({
  title,
  url: text(2048),
  width: z.optional(between(280, 1200)),
  height: z.optional(between(24, 1200)),
  data: z.optional(json),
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
    args: [['result', z.optional(json)]],
    handle({ frame }, result = null) {
      if (!frame.dialog) throw new OrielError('unsupported', 'This frame is not in a dialog.')
      frame.dialog.close(result)
    },
  },
  startIntent: {
    args: [['intent', z.object({ action: text(64), type: text(256), data: z.optional(json) })]],
    needsVisibility: true,
    cost: OVERLAY_COST,
    handle: async (call, intent) => (await loadModals()).startIntent(call, intent),
  },
  notify: {
    // The registry validates the fields, since it cannot trust any client to do so.
    args: [['notice', z.unknown() as z.ZodMiniType<NotificationRequest>]],
    cost: OVERLAY_COST,
    handle: ({ frame, runtime }, notice) => runtime.driver.notify(frame, notice ?? {}),
  },
} satisfies Partial<MethodTable>
