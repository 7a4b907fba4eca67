import * as v from 'valibot'
import { showAppModal } from '../dialogs/app-modal.ts'
import { openFrameDialog } from '../dialogs/frame-dialog.ts'
import { startIntent } from '../dialogs/intent.ts'
import type { MethodTable } from '../frame/method.ts'
import { confirm, pick } from '../ui/questions.ts'
import { OVERLAY_COST } from './costs.ts'
import { flag, json, object, text } from './schemas.ts'

const between = (min: number, max: number) => v.pipe(v.number(), v.minValue(min), v.maxValue(max))

const title = text(128)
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

export const DIALOG_METHODS = {
  confirm: {
    args: [['question', Question]],
    needsVisibility: true,
    cost: OVERLAY_COST,
    async handle(call, question) {
      return (await showAppModal(call, (modal) => confirm(modal, question))) ?? false
    },
  },
  pick: {
    args: [['choices', Choices]],
    needsVisibility: true,
    cost: OVERLAY_COST,
    async handle(call, choices) {
      return (await showAppModal(call, (modal) => pick(modal, choices))) ?? null
    },
  },
  openDialog: {
    args: [['dialog', DialogRequest]],
    needsVisibility: true,
    cost: OVERLAY_COST,
    async handle(call, dialog) {
      return (await showAppModal(call, (modal) => openFrameDialog(modal, call, dialog))) ?? null
    },
  },
  startIntent: {
    args: [['intent', object({ action: text(64), type: text(256), data: v.optional(json) })]],
    needsVisibility: true,
    actsForViewer: true,
    uses: 'findOffers',
    cost: OVERLAY_COST,
    handle: startIntent,
  },
  confirmLeaving: {
    args: [],
    needsVisibility: true,
    cost: OVERLAY_COST,
    async handle(call) {
      const ask = async () =>
        (await call.runtime.drafts.confirm('Leave', [call.frame])) || undefined
      return (await showAppModal(call, ask)) ?? false
    },
  },
} satisfies Partial<MethodTable>
