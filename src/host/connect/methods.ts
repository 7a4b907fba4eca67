import * as v from 'valibot'
import { OrielError } from '../../model/error.ts'
import type { RequestOutcome } from '../../protocol/connect.ts'
import { SERVER_COST } from '../methods/costs.ts'
import { json, object, text } from '../methods/schemas.ts'
import { defineMethod } from './define-method.ts'
import { DIALOG_METHODS } from './dialogs.ts'
import { emitToApp } from './events.ts'
import { FLAG_METHODS } from './flags.ts'

const RequestOptions = object({
  method: v.picklist(['GET', 'PUT', 'POST', 'DELETE']),
  url: text(4096),
  body: v.optional(v.string()),
})

const PAGE_METHODS = {
  'AP.request': defineMethod({
    args: [['options', RequestOptions]],
    cost: SERVER_COST,
    async handle({ frame, runtime }, request): Promise<RequestOutcome> {
      const { status, contentType, body } = await runtime.driver.connect(frame, 'request', request)
      const xhr = { status, responseText: body, headers: { 'content-type': contentType } }
      if (status < 400) return { body, xhr }
      const outcome = { body, xhr, err: body }
      throw new OrielError('forbidden', `The API answered with status ${status}.`, { outcome })
    },
  }),
  'AP.getContext': defineMethod({
    args: [],
    cost: SERVER_COST,
    handle: async ({ frame, runtime }) => (await runtime.driver.connect(frame, 'sign')).context,
  }),
  'AP.getToken': defineMethod({
    args: [],
    cost: SERVER_COST,
    async handle({ frame, runtime }) {
      const { token } = await runtime.driver.connect(frame, 'sign')
      if (token) return token
      throw new OrielError('unsupported', 'Only an app whose authentication is "jwt" has tokens.')
    },
  }),
  'AP.getLocation': defineMethod({
    args: [],
    async handle({ frame, session }) {
      // A tab can load before its link is clicked, when the address is still another page's.
      await frame.visibility.whenVisible(session.signal)
      return location.href
    },
  }),
  'AP.sizeToParent': defineMethod({
    args: [],
    handle: ({ frame }) => frame.view.setHeight(undefined),
  }),
  'AP.emit': defineMethod({
    args: [
      ['name', text(128)],
      ['data', json],
    ],
    cost: 2,
    handle: emitToApp,
  }),
}

/** The rows of the method table that only `AP` can call. */
export const CONNECT_METHODS = new Map(
  Object.entries({ ...PAGE_METHODS, ...FLAG_METHODS, ...DIALOG_METHODS }),
)
