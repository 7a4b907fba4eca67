import * as v from 'valibot'
import { OrielError } from '../../model/error.ts'
import { BUTTON_ACTIONS } from '../../protocol/connect.ts'
import { showAppModal } from '../dialogs/app-modal.ts'
import { showInDialog } from '../dialogs/frame-dialog.ts'
import type { Frame } from '../frame/frame.ts'
import { OVERLAY_COST } from '../methods/costs.ts'
import { flag, json, object, text } from '../methods/schemas.ts'
import { button, element } from '../ui/dom.ts'
import { defineMethod } from './define-method.ts'
import { emitToApp, emitToFrame } from './events.ts'

const MAX_PIXELS = 1200
const MEDIUM = [600, 360]
/** The width and height of each named size, in pixels. A small window reduces both. */
const SIZES = new Map([
  ['small', [400, 240]],
  ['large', [800, 480]],
  ['x-large', [980, 600]],
  ['maximum', [MAX_PIXELS, MAX_PIXELS]],
  ['fullscreen', [MAX_PIXELS, MAX_PIXELS]],
])
/** The height that a dialog's heading and buttons take. */
const CHROME_PIXELS = 220

const length = v.optional(v.union([v.number(), v.string()]))
const label = v.optional(text(128))
const DialogOptions = object({
  key: text(128),
  size: label,
  width: length,
  height: length,
  header: label,
  chrome: flag,
  submitText: label,
  cancelText: label,
  customData: v.optional(json),
})
type DialogOptions = v.InferOutput<typeof DialogOptions>

/** Each dialog's buttons, by name and also by the ids that `AP.dialog.getButton` gave them. */
const buttons = new WeakMap<Frame, Map<string, HTMLButtonElement>>()

export function dialogSize({ size = '', width, height }: Partial<DialogOptions>) {
  const pixels = (written: unknown, minimum: number) => {
    const number = Number(String(written).replace(/px$/, ''))
    return number > 0 ? Math.min(Math.max(number, minimum), MAX_PIXELS) : undefined
  }
  const [presetWidth, presetHeight = 0] = SIZES.get(size) ?? MEDIUM
  const room = Math.max(innerHeight - CHROME_PIXELS, 120)
  return {
    width: pixels(width, 280) ?? presetWidth,
    height: Math.min(pixels(height, 24) ?? presetHeight, room),
  }
}

/** A press only sends an event. `AP` then closes the dialog, unless the app has disabled that. */
function addButtons(frame: Frame, { submitText = 'Submit', cancelText = 'Cancel' }: DialogOptions) {
  const press = (name: string, text: string) => () =>
    emitToFrame(frame, `dialog.${name}`, { button: { name, identifier: name, text } })
  const cancel = button(cancelText, press('cancel', cancelText))
  const submit = button(submitText, press('submit', submitText), { 'data-primary': '' })
  buttons.set(frame, new Map(Object.entries({ cancel, submit })))
  const actions = element('div', { class: 'oriel-actions' }, cancel, submit)
  actions.style.marginTop = '20px'
  frame.view.wrapper.after(actions)
}

export const DIALOG_METHODS = {
  'AP.openDialog': defineMethod({
    args: [['options', DialogOptions]],
    needsVisibility: true,
    cost: OVERLAY_COST,
    async handle(call, options) {
      const { frame: opener, runtime } = call
      if (opener.dialog) throw new OrielError('unsupported', 'A dialog cannot open another.')
      const found = runtime.modules.get(`${opener.module.app.key}/${options.key}`)
      if (!found)
        throw new OrielError('not-found', `The app has no module "${options.key}" on this page.`)
      const { width, height } = dialogSize(options)
      const module = { ...found, height, label: options.header ?? found.label }
      const result = await showAppModal(call, (modal) => {
        const shown = { module, resource: opener.resource, opener }
        const dialog = showInDialog(modal, runtime, shown, { width, data: options.customData })
        if (options.chrome) addButtons(dialog.frame, options)
        return dialog.answer
      })
      // The viewer dismissed the dialog. Otherwise `AP.closeDialog` has sent this event already.
      if (result === undefined) emitToApp(call, 'dialog.close', [])
    },
  }),
  'AP.closeDialog': defineMethod({
    args: [['data', v.optional(json)]],
    handle(call, data) {
      const { installation } = call.frame.module
      const open = [...call.runtime.frames].find(
        ({ dialog, module }) => dialog && module.installation === installation,
      )
      if (!open) return
      open.dialog?.close(null)
      emitToApp(call, 'dialog.close', data === undefined ? [] : [data])
    },
  }),
  'AP.getButton': defineMethod({
    args: [
      ['id', text(64)],
      ['name', v.picklist(['submit', 'cancel'])],
    ],
    cost: 5,
    handle({ frame }, id, name) {
      const named = buttons.get(frame)?.get(name)
      if (named) buttons.get(frame)?.set(id, named)
    },
  }),
  'AP.setButton': defineMethod({
    args: [
      ['id', text(64)],
      ['action', v.picklist(BUTTON_ACTIONS)],
    ],
    handle({ frame }, id, action) {
      const target = buttons.get(frame)?.get(id)
      if (!target) throw new OrielError('not-found', 'Only a dialog with "chrome" has buttons.')
      if (action === 'hide' || action === 'show')
        target.style.display = action === 'hide' ? 'none' : ''
      else target.disabled = action === 'toggle' ? !target.disabled : action === 'disable'
    },
  }),
}
