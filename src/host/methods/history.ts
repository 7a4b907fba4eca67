import * as v from 'valibot'
import { normalizeRoute } from '../../model/address.ts'
import { OrielError } from '../../model/error.ts'
import { parseUrl } from '../../model/urls.ts'
import type { Frame } from '../frame/frame.ts'
import type { BridgeCall, MethodTable } from '../frame/method.ts'
import { HISTORY_COST } from './costs.ts'
import type { FrameHistory } from './history/frame-history.ts'
import { OwnHistory } from './history/own-history.ts'
import { routeAt } from './history/route-at.ts'
import { TabHistory } from './history/tab-history.ts'
import { flag, json, object, text } from './schemas.ts'

const MAX_STATE_LENGTH = 64 * 1024

const Route = v.pipe(text(2048), v.transform(normalizeRoute))

const histories = new WeakMap<Frame, FrameHistory>()

function historyOf({ frame, runtime }: BridgeCall): FrameHistory {
  const hasAddress = !frame.dialog && frame.module.type === 'tab' && !frame.isMounted
  const found =
    histories.get(frame) ?? (hasAddress ? new TabHistory(frame, runtime) : new OwnHistory(frame))
  histories.set(frame, found)
  return found
}

/** The rows behind `connect({ history: true })`. A tab paces its own writes, so they cost little. */
export const HISTORY_METHODS = {
  'frameHistory.start': {
    args: [['linkedUrl', v.optional(text(4096))]],
    cost: HISTORY_COST,
    handle(call, linkedUrl) {
      const linked = linkedUrl && parseUrl(linkedUrl)
      return historyOf(call).start(
        call.session.signal,
        linked ? routeAt(linked, call.frame) : undefined,
      )
    },
  },
  'frameHistory.write': {
    args: [['entry', object({ route: Route, id: v.number(), moves: v.number(), replace: flag })]],
    handle: (call, entry) => historyOf(call).write(entry),
  },
  'frameHistory.keep': {
    args: [
      ['id', v.number()],
      ['state', json],
    ],
    handle(call, id, state) {
      if (JSON.stringify([state]).length > MAX_STATE_LENGTH)
        throw new OrielError('too-large', 'An entry’s state is over the limit of 64 kB.')
      historyOf(call).keep(id, state)
    },
  },
  'frameHistory.go': {
    args: [['delta', v.number()]],
    cost: HISTORY_COST,
    handle(call, delta) {
      // A step of 0 would reload the host's page, and browsers cut a number down to 32 bits.
      const steps = delta | 0
      if (steps) historyOf(call).go(steps)
    },
  },
  'frameHistory.open': {
    args: [['route', Route]],
    needsVisibility: true,
    cost: HISTORY_COST,
    handle(call, route) {
      const link =
        historyOf(call) instanceof TabHistory && call.runtime.driver.linkTo(call.frame, route)
      if (!link) throw new OrielError('unsupported', 'This frame has no address on the host.')
      open(link, '_blank', 'noopener')
    },
  },
} satisfies Partial<MethodTable>
