import * as z from 'zod/mini'
import { OrielError } from '../../model/error.ts'
import type { RequestOutcome } from '../../protocol/connect.ts'
import { json, text } from '../methods/schemas.ts'
import { DIALOG_METHODS } from './dialogs.ts'
import { FLAG_METHODS } from './flags.ts'
import { row, tellApp } from './row.ts'

const SERVER_COST = 10

const PAGE_METHODS = {
  'AP.request': row({
    args: [
      [
        'options',
        z.object({
          method: z.enum(['GET', 'PUT', 'POST', 'DELETE']),
          url: text(4096),
          body: z.optional(z.string()),
        }),
      ],
    ],
    cost: SERVER_COST,
    async handle({ frame, runtime }, request): Promise<RequestOutcome> {
      const { status, contentType, body } = await runtime.driver.connect(frame, 'request', request)
      const xhr = { status, responseText: body, headers: { 'content-type': contentType } }
      if (status < 400) return { body, xhr }
      const outcome = { body, xhr, err: body }
      throw new OrielError('forbidden', `The API answered with status ${status}.`, { outcome })
    },
  }),
  'AP.getContext': row({
    args: [],
    cost: SERVER_COST,
    handle: async ({ frame, runtime }) => (await runtime.driver.connect(frame, 'sign')).context,
  }),
  'AP.getToken': row({
    args: [],
    cost: SERVER_COST,
    async handle({ frame, runtime }) {
      const { token } = await runtime.driver.connect(frame, 'sign')
      if (token) return token
      throw new OrielError('unsupported', 'Only an app whose authentication is "jwt" has tokens.')
    },
  }),
  'AP.getLocation': row({
    args: [],
    async handle({ frame, session }) {
      // A tab that loads ahead of its click is not yet at its own address.
      await frame.visibility.whenVisible(session.signal)
      return location.href
    },
  }),
  'AP.sizeToParent': row({
    args: [],
    handle: ({ frame }) => frame.view.setHeight(undefined),
  }),
  'AP.emit': row({
    args: [
      ['name', text(128)],
      ['data', json],
    ],
    cost: 2,
    handle: tellApp,
  }),
}

/** The rows of the method table that only `AP` can reach. */
export const CONNECT_METHODS = new Map(
  Object.entries({ ...PAGE_METHODS, ...FLAG_METHODS, ...DIALOG_METHODS }),
)
