import * as v from 'valibot'
import { OrielError } from '../../model/error.ts'
import { PROTOCOL_VERSION } from '../../protocol/methods.ts'
import type { MethodTable } from '../frame/method.ts'
import { rememberScroll } from '../frame/scroll-memory.ts'
import { flag, object } from './schemas.ts'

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
} satisfies Partial<MethodTable>
