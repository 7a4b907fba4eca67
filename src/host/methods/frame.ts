import * as z from 'zod/mini'
import { OrielError } from '../../model/error.ts'
import { PROTOCOL_VERSION } from '../../protocol/methods.ts'
import type { MethodTable } from '../frame/method.ts'
import { json, text } from './schemas.ts'

export const FRAME_METHODS = {
  hello: {
    args: [['guest', z.object({ protocol: z.number() })]],
    handle({ frame, session }, { protocol }) {
      session.announcesUnload = true
      if (protocol === PROTOCOL_VERSION) return frame.context
      const detail = `The app speaks version ${protocol}, and this host speaks version ${PROTOCOL_VERSION}.`
      // The timeout lets the error below reach the guest before the session closes.
      setTimeout(() => session.signal.aborted || frame.fail({ kind: 'wrong-protocol', detail }))
      throw new OrielError('unsupported', detail)
    },
  },
  getContext: {
    args: [],
    handle: ({ frame }) => frame.context,
  },
  setHeight: {
    args: [['pixels', z.number().check(z.minimum(0))]],
    handle: ({ frame }, pixels) => frame.view.setHeight(pixels),
  },
  setBadge: {
    args: [
      ['badge', z.nullable(z.union([text(12), z.number()]))],
      ['options', z.optional(z.object({ module: z.optional(text(128)) }))],
    ],
    cost: 5,
    handle({ frame, runtime }, badge, { module = frame.module.key } = {}) {
      const id = `${frame.module.app.key}/${module}`
      if (!runtime.modules.has(id))
        throw new OrielError('not-found', `The app has no module "${module}" on this page.`)
      const shown =
        typeof badge === 'number' ? (badge > 999 ? '999+' : `${badge}`.slice(0, 12)) : (badge ?? '')
      runtime.store.setState(({ badges }) => ({ badges: { ...badges, [id]: shown } }))
      for (const other of runtime.frames) {
        if (other.module.id === id) other.view.setBadge(shown)
      }
    },
  },
  broadcast: {
    args: [
      ['name', text(128)],
      ['data', z.optional(json)],
    ],
    cost: 2,
    handle({ frame, runtime }, name, data) {
      for (const other of runtime.frames) {
        const isSibling = other !== frame && other.module.installation === frame.module.installation
        if (isSibling) other.emit('message', { name, data, module: frame.module.key })
      }
    },
  },
  pressShortcut: {
    args: [['chord', text(64)]],
    needsVisibility: true,
    cost: 20,
    handle({ frame }, chord) {
      const action = frame.shortcuts.get(chord)
      if (!action) throw new OrielError('not-found', `The host has no shortcut "${chord}".`)
      if (!frame.view.hasFocus)
        throw new OrielError('forbidden', 'Only the frame with the focus can press a shortcut.')
      action()
    },
  },
} satisfies Partial<MethodTable>
