import * as z from 'zod/mini'
import { OrielError } from '../../model/error.ts'
import { PROTOCOL_VERSION } from '../../protocol/methods.ts'
import type { MethodTable } from './method.ts'

const text = (maxLength: number) => z.string().check(z.minLength(1), z.maxLength(maxLength))

export const METHODS: MethodTable = {
  hello: {
    summary: 'States the guest’s protocol version and gives the context. The SDK calls it for you.',
    args: [['guest', z.object({ protocol: z.number() })]],
    handle({ frame, session }, { protocol }) {
      session.saysGoodbye = true
      if (protocol === PROTOCOL_VERSION) return frame.context
      const detail = `The app speaks version ${protocol}, and this host speaks version ${PROTOCOL_VERSION}.`
      // The answer has to leave before the session closes.
      setTimeout(() => session.signal.aborted || frame.fail({ kind: 'wrong-protocol', detail }))
      throw new OrielError('unsupported', detail)
    },
  },
  getContext: {
    summary: 'Gives the frame’s context.',
    args: [],
    handle: ({ frame }) => frame.context,
  },
  setHeight: {
    summary: 'Sets the frame’s height, up to 4,000 pixels. A tab is never shorter than the page.',
    args: [['pixels', z.number().check(z.minimum(0))]],
    handle: ({ frame }, pixels) => frame.view.setHeight(pixels),
  },
  toast: {
    summary: 'Shows a short message under the app’s name.',
    args: [
      [
        'toast',
        z.object({
          message: text(500),
          tone: z.optional(z.enum(['info', 'success', 'warning', 'error'])),
        }),
      ],
    ],
    cost: 50,
    handle: ({ frame, runtime }, toast) =>
      runtime.toaster.show({ ...toast, appName: frame.module.app.name }),
  },
  request: {
    summary: 'Reads the viewed repository or profile from the host’s REST API.',
    args: [['path', text(4096)]],
    permission: 'repo:read',
    cost: 10,
    handle: ({ frame, runtime }, path) => runtime.driver.request(frame, path),
  },
}
