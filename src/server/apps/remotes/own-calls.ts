// A remote must not reach Oriel itself: its headers are an app's, and a call from this machine may
// pass for the sign-in proxy's. No list could hold every name and port that leads here, or to another
// process on this database. So each call is marked, and Oriel refuses whatever has its own mark.
import type { MiddlewareHandler } from 'hono'
import { OrielError } from '../../../model/error.ts'
import { REMOTE_MARK } from '../../../model/remote.ts'
import type { OutboundResponse } from '../../lib/outbound/client.ts'

const LOOP_DETECTED = 508

export const ownAddress = ({ origin }: URL) =>
  new OrielError('address-refused', `${origin} is Oriel itself, which a remote may not call.`)

/** Goes ahead of every route, on every port. */
export const refuseOwnCalls =
  (origin: string): MiddlewareHandler =>
  async (c, next) =>
    c.req.header(REMOTE_MARK) === origin
      ? c.body(null, LOOP_DETECTED, { [REMOTE_MARK]: origin })
      : next()

export const isOwnRefusal = ({ status, headers }: OutboundResponse, origin: string) =>
  status === LOOP_DETECTED && headers[REMOTE_MARK] === origin
