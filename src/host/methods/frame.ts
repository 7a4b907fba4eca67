import * as v from 'valibot'
import { OrielError } from '../../model/error.ts'
import { PROTOCOL_VERSION } from '../../protocol/methods.ts'
import type { MethodTable } from '../frame/method.ts'
import { rememberScroll } from '../frame/scroll-memory.ts'
import { flag, json, object, text } from './schemas.ts'

const pixels = v.pipe(v.number(), v.minValue(0))

export const FRAME_METHODS = {
  hello: {
    args: [['guest', object({ protocol: v.number() })]],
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
    args: [
      ['pixels', pixels],
      ['options', v.optional(object({ exact: flag }))],
    ],
    handle: ({ frame }, pixels, options) => frame.view.setHeight(pixels, options),
  },
  reportScroll: {
    args: [
      ['report', object({ route: v.string(), left: v.number(), top: v.number(), height: pixels })],
    ],
    handle({ frame }, report) {
      frame.view.setPrintedHeight(report.height)
      // A report may cross a route change on its way, and then belongs to another history entry.
      if (frame.visible && report.route === frame.route) rememberScroll(frame, report)
    },
  },
  setBadge: {
    args: [
      ['badge', v.nullable(v.union([text(12), v.number()]))],
      ['options', v.optional(object({ module: v.optional(text(128)) }))],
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
      ['data', v.optional(json)],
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
